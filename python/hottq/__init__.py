"""A HoTT quantum equational theory, mechanised in Coq and driven from Python."""
