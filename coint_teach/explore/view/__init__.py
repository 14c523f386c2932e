"""How an explorer is shown: its figure, and that figure as HTML or as a PNG."""

from functools import cache
from pathlib import Path


@cache
def stylesheet() -> str:
    """The one style sheet of explorers, in JupyterLab and on the site."""
    return Path(__file__).with_name("explorer.css").read_text(encoding="utf-8")
