"""The paper's linear calculus, embedded in Python."""
