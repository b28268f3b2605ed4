"""The full Coq names that the Python side knows. A test checks that each of them exists."""

_OVERTURE = "HoTT.Basics.Overture."
PATHS = _OVERTURE + "paths"
IDPATH = _OVERTURE + "idpath"
CONCAT = _OVERTURE + "concat"
INVERSE = _OVERTURE + "inverse"
EQUIV = _OVERTURE + "Equiv"
FUNEXT = _OVERTURE + "Funext"
EMPTY = _OVERTURE + "Empty"
UNIT = _OVERTURE + "Unit"
PROD = _OVERTURE + "prod"
SUM = _OVERTURE + "sum"
BOOL = "HoTT.Types.Bool.Bool"
UNIVALENCE = "HoTT.Types.Universe.Univalence"

_FIN = "HoTTQ.Algebra.FinType."
FINTYPE = _FIN + "FinType"
PATH_FINTYPE = _FIN + "path_fintype"
DECIDE_EQUALITY = _FIN + "decidablepaths_fintype"

_RING = "HoTTQ.Algebra.StarRing."
STAR_RING = _RING + "StarRing"
SCALAR = _RING + "scalar"
ZERO = _RING + "szero"
ONE = _RING + "sone"
ADD = _RING + "sadd"
NEGATE = _RING + "sneg"
MULTIPLY = _RING + "smul"
CONJUGATE = _RING + "star"
FINITE_SUM = "HoTTQ.Algebra.Sum.fsum"
DELTA = "HoTTQ.Algebra.Sum.delta"

_SCALARS = "HoTTQ.Algebra.Scalars."
IS_POSITIVE_FIELD = _SCALARS + "IsPositiveField"
HAS_CLIFFORD_T = _SCALARS + "HasCliffordT"
HAS_DYADIC_ROOT = _SCALARS + "HasDyadicRoot"
HALF = _SCALARS + "half"
ZETA8 = _SCALARS + "zeta8"
DYADIC_HALF = _SCALARS + "dyadic_half"
DYADIC_ROOT = _SCALARS + "dyadic_root"

AMBIENT = (FUNEXT, UNIVALENCE, STAR_RING, IS_POSITIVE_FIELD, HAS_CLIFFORD_T, HAS_DYADIC_ROOT)
"""Hypotheses that the complex numbers meet, and whose content evaluation never needs."""

_UNITARY = "HoTTQ.Algebra.Unitary."
UMATRIX = _UNITARY + "UMatrix"
UID = _UNITARY + "uid"
UCOMPOSE = _UNITARY + "ucompose"
UADJOINT = _UNITARY + "uadjoint"
UTENSOR = _UNITARY + "utensor"
UPLUS = _UNITARY + "uplus"
UPERM = _UNITARY + "uperm"

_QUOTIENT = "HoTTQ.Groupoid.Quotient."
QUOTIENT = _QUOTIENT + "GroupoidQuotient"
POINT = _QUOTIENT + "point"
CELL = _QUOTIENT + "cell"

_QTYPE = "HoTTQ.Types.QType."
QTYPE = _QTYPE + "QType"
QTENSOR = _QTYPE + "qtensor"
QSUM = _QTYPE + "qsum"
TENSOR_PATH = _QTYPE + "tensor_path"
SUM_PATH = _QTYPE + "sum_path"
QTYPE_REC = _QTYPE + "QType_rec"
QTYPE_IND_HSET = _QTYPE + "QType_ind_hset"
QTYPE_IND_HPROP = _QTYPE + "QType_ind_hprop"
UMATRIX_OF = "HoTTQ.Types.UnitaryPaths.umatrix_of"

OTYPE = "HoTTQ.Types.OpenType.OType"
OPEN_EQUIV = "HoTTQ.Types.OpenEquiv.OpenEquiv"
RIG = "HoTTQ.Types.Rig.Rig"
RIG_EQUIV = "HoTTQ.Types.Rig.rig_equiv"

_CONTEXT = "HoTTQ.Calculus.Context."
SCOPE = _CONTEXT + "Scope"
VAR = _CONTEXT + "Var"
CTX = _CONTEXT + "Ctx"
MERGE = _CONTEXT + "Merge"

NAMED_SYNTAX = "HoTTQ.Surface.Named.Named"
TERM = "HoTTQ.Calculus.Term.Term"
LINEAR = "HoTTQ.Calculus.Linear.Linear"
ELABORATE = "HoTTQ.Calculus.Linear.elaborate"

_QEXP = "HoTTQ.Calculus.QExp."
QEXP = _QEXP + "QExp"
ERASE = _QEXP + "erase"
QEXP_CONSTRUCTORS = tuple(
    _QEXP + name
    for name in ("qvar", "qlet", "qpair", "qunpair", "qinl", "qinr", "qcase", "qput", "qbind")
)
LINEAR_FUNCTION = "HoTTQ.Calculus.Function.LinearFunction"

_THEORY = "HoTTQ.Calculus.Theory."
RULE = _THEORY + "Rule"
DERIVABLE = _THEORY + "Derivable"
CONVERTIBLE = _THEORY + "Convertible"
QEQUIV = _THEORY + "QEquiv"
EQUIVALENCES = (RULE, DERIVABLE, CONVERTIBLE)
"""Each relates its last two arguments, which follow a scope, a context and a type."""

DENSITY = "HoTTQ.Semantics.Density.Density"
DENOTE = "HoTTQ.Semantics.Denotation.denote"
CHANNEL = "HoTTQ.Semantics.Denotation.channel"

_STATON = "HoTTQ.Staton."
BEXP = _STATON + "BExp.BExp"
STATON_VALUE = _STATON + "Syntax.Value"
STERM = _STATON + "Syntax.STerm"
SLINEAR = _STATON + "Typing.SLinear"
SEQUIV = _STATON + "Theory.SEquiv"
FROM_STATON = _STATON + "Translation.from_staton"
TO_STATON = _STATON + "Translation.to_staton"
STATON_TERM = _STATON + "Translation.staton_term"

SYNTAXES = (TERM, QEXP, BEXP, STATON_VALUE, STERM)
"""The types of terms."""
