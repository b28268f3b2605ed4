"""OpenQASM 2 and 3: scanner, parser and an interpreter that unrolls a program into a circuit."""
