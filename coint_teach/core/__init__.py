"""What every method is built on: checked inputs, least squares, results and their tables."""
