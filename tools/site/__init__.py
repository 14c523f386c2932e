"""The parts of the static site. ``tools.build_site`` puts them together."""
