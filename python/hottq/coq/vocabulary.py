"""The Coq names that the Python side knows."""

PATHS = "HoTT.Basics.Overture.paths"
PROD = "HoTT.Basics.Overture.prod"
QEXP = "?"
EQUIVALENT = "??"
