"""Pictures of circuits, channels and counterexamples; they need the `plot` extra."""
