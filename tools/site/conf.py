"""Sphinx's settings for the static site."""

from pathlib import Path

from pygments.lexers.special import TextLexer
from sphinx.highlighting import lexers

_VIEW = Path(__file__).resolve().parents[2] / "coint_teach/explore/view"

project = html_title = "coint-teach"
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "sphinx-mathjax-offline"]
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
nb_execution_mode = "off"  # nbval has already checked the stored outputs
autodoc_typehints = "none"
autodoc_class_signature = "separated"
autodoc_default_options = {"exclude-members": "__init__,__new__,summary"}
add_module_names = False
toc_object_entries_show_parents = "hide"
html_theme = "furo"
html_show_copyright = html_copy_source = False
html_static_path = ["static", *(str(_VIEW / name) for name in ("explorer.css", "player.js"))]
html_css_files = ["explorer.css", "course.css"]
html_js_files = ["player.js", "course.js"]
html_search_scorer = str(Path(__file__).with_name("scorer.js"))
pygments_style, pygments_dark_style = "a11y-high-contrast-light", "a11y-high-contrast-dark"
lexers["gretl"] = TextLexer()
