import cmath
import math
import random
from fractions import Fraction

import pytest

from hottq.language.angles import PI, Angle, AngleError


def test_decimals_are_read_as_written():
    assert Angle.of(0.3) + 0.45 == Angle.of(0.75) == Angle(0, Fraction(3, 4))
    assert Angle.of(1.5707963).is_rational


@pytest.mark.parametrize(
    "p, q", [(1, 1), (-3, 4), (2, 3), (5, 11), (1, 2**20), (-1, 2**70), (1023, 1024), (1, 1000)]
)
def test_float_multiples_of_pi_are_recognised(p, q):
    assert Angle.of(p * math.pi / q) == Angle(Fraction(p, q))


def test_random_floats_are_not_taken_for_multiples_of_pi():
    rng = random.Random(0)
    for _ in range(500):
        value = rng.uniform(-7, 7) * 10 ** -rng.randrange(6)
        assert Angle.of(value).is_rational
        assert float(Angle.of(value)) == value


def test_arithmetic_is_exact_where_it_can_be():
    assert (PI / 2 + 1) * 2 - 2 == PI
    assert Angle.ratio(3, -2) == (3 * PI) / (-2 * PI)
    assert (PI / 8).is_dyadic
    assert not (PI / 3).is_dyadic
    assert not (PI * PI + 1).exact
    assert float(1 / PI) == pytest.approx(1 / math.pi)


@pytest.mark.parametrize("radians", [1, -100, 10**22, 2**900])
def test_phase_of_large_angles(radians):
    assert cmath.isclose(Angle.of(radians).phase(), cmath.exp(1j * radians), abs_tol=1e-14)


@pytest.mark.parametrize("bad", [math.inf, math.nan, "1", None, 1j])
def test_bad_values(bad):
    with pytest.raises(AngleError):
        Angle.of(bad)


def test_division_by_zero():
    with pytest.raises(AngleError, match="zero"):
        PI / 0


def test_printing():
    shown = [str(a) for a in (PI, -3 * PI / 4, PI / 2 - 0.3, Angle.ratio(1, 3), Angle())]
    assert shown == ["π", "-3π/4", "π/2 - 0.3", "1/3", "0"]
