"""Models of several series at once: the VAR, the VECM and Johansen's rank tests."""
