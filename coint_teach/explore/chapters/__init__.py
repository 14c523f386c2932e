"""The explorers of the course, a module to a chapter."""
