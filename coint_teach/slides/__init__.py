"""Decks of slides, written in Markdown. These functions are for a deck's own code.

``source`` reads a deck, ``running`` runs its code, and ``page`` lays it out for screen or paper.
"""

from coint_teach.core.display import format_pvalue as p_text
from coint_teach.slides.exhibits import canvas
from coint_teach.slides.explorers import explorer, reading

__all__ = ["canvas", "explorer", "p_text", "reading"]
