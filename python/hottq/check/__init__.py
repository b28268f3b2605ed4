"""The cross-check: where the Coq library and the independent numpy model meet."""
