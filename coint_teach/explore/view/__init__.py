"""How an explorer is shown: its figure, and that figure as HTML or as a PNG."""

from functools import cache
from html import escape
from pathlib import Path


@cache
def fittings() -> str:
    """The style sheet and the script of a live explorer, as HTML.

    A widget runs no ``<script>``, so the script runs when the style sheet has loaded.
    """
    style, script = (
        Path(__file__).with_name(name).read_text(encoding="utf-8")
        for name in ("explorer.css", "spoken.js")
    )
    return f'<style onload="{escape(script)}">{style}</style>'
