from hottq.coq.typesetting import to_latex


def test_the_claim_has_a_line_of_its_own_without_the_ambient_binders():
    statement = "forall (H : Univalence) (R : StarRing) (e₁' : QExp Γ σ), U^ # e₁' ≈ e₁'"
    name, binders, claim = to_latex("U_dagger", statement).split(r" \\ {}")
    assert name == r"\begin{array}{l}\mathbf{U\_dagger}"
    assert binders.replace(r" \,", "") == r"\forall ( e'_{1} : \mathrm{QExp} Γ σ ) ,"
    assert claim.replace(r" \,", "") == (
        r"U {}^{\dagger} \mathbin{\#} e'_{1} \approx e'_{1}\end{array}"
    )


def test_the_special_characters_of_latex_are_escaped():
    latex = to_latex("x", r"{a : A & f _ a%nat} /\ $")
    for escaped in [r"\{", r"\&", r"\_", r"\%", r"\}", r"\wedge", r"\$"]:
        assert escaped in latex
