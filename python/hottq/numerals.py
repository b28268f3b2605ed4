"""How amplitudes and probabilities are written for people."""


def complex_text(value: complex, digits: int = 4) -> str:
    """A number with so many significant digits, without a part that is only rounding error."""
    if abs(value.imag) < 1e-9:
        return f"{value.real:.{digits}g}"
    if abs(value.real) < 1e-9:
        return f"{value.imag:.{digits}g}i"
    return f"({value.real:.{digits}g}{value.imag:+.{digits}g}i)"


def probability_text(probability: float, gap: float) -> str:
    """A probability with enough decimals to show two digits of a difference of `gap`."""
    decimals = next((d for d in range(4, 16) if abs(gap) >= 10.0 ** (2 - d)), 16)
    return f"{probability:.{decimals}f}".rstrip("0").rstrip(".")
