"""Checking many pairs of circuits: manifests, workers, and a journal to resume from."""
