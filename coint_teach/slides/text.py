"""A slide's Markdown as HTML, with its numbers filled in and its mathematics marked."""

import base64
import mimetypes
import re
from collections.abc import Callable
from html import escape
from pathlib import Path
from urllib.parse import unquote

import mistune

from coint_teach.plot.words import minus

#: The spaces keep it apart from LaTeX's own braces. Outside mathematics they may be left out.
NUMBER = re.compile(r"\{\{ (.+?) \}\}")
_TIGHT_NUMBER = re.compile(r"\{\{(.+?)\}\}")
_MATH = re.compile(
    r"`[^`]+`|\\\$|\$\$(?P<alone>.+?)\$\$"
    r"|(?P<whole>\\begin\{(?P<kind>\w+\*?)\}.+?\\end\{(?P=kind)\})"
    r"|\\\[(?P<bracketed>.+?)\\\]|\\\((?P<rounded>.+?)\\\)"
    r"|(?<!\d)(?<!\d )\$ +(?P<padded>[^$`\n]+?) +\$(?! ?\d)"
    r"|\$(?!\s)(?P<inline>[^$`]+?)(?<![\s\\])\$(?!\d)",  # so "$5 and $6" is not, as in Pandoc
    re.S,
)
_SPACED_FILE = re.compile(r'(!\[[^]]*\]\()([^<")]*[^<")\s])')
_KEPT = re.compile("\ue000(\\d+)\ue001")


class _Renderer(mistune.HTMLRenderer):
    def __init__(self, folder: Path) -> None:
        super().__init__(escape=True)
        self.folder = folder

    def image(self, text: str, url: str, title: str | None = None) -> str:
        """The picture goes into the page, which must work with no other file."""
        path = self.folder / unquote(url)
        kind = mimetypes.guess_type(path)[0] or ""
        if not (kind.startswith("image/") and path.is_file()):
            raise ValueError(f"{unquote(url)} must be a PNG, JPEG or SVG file, beside the deck.")
        content = base64.b64encode(path.read_bytes()).decode()
        alt = re.sub("<[^>]*>", "", text)
        width = f' style="width:{title}"' if re.fullmatch(r"\d+%", title or "") else ""
        return f'<img src="data:{kind};base64,{content}" alt="{alt}"{width}>'


class Writer:
    """``value`` gives the text for the Python between a pair of double braces."""

    def __init__(self, folder: Path, value: Callable[[str], str]) -> None:
        self._markdown = mistune.create_markdown(renderer=_Renderer(folder), plugins=["table"])
        self._value = value

    def block(self, markdown: str) -> str:
        """Numbers and mathematics are set aside first, so that Markdown does not read them."""
        kept: list[str] = []

        def keep(html: str) -> str:
            kept.append(html)
            return f"\ue000{len(kept) - 1}\ue001"

        def restore(text: str) -> str:
            return _KEPT.sub(lambda found: kept[int(found[1])], text)

        def number(found: re.Match[str]) -> str:
            return keep(escape(minus(self._value(found[1]))))

        def math(found: re.Match[str]) -> str:
            inline = found["inline"] or found["padded"] or found["rounded"]
            if not (source := inline or found["alone"] or found["bracketed"] or found["whole"]):
                return found[0]
            latex = re.sub(r"(?<!\\)%", r"\\%", restore(escape(source)))
            marked = rf"\({latex}\)" if inline else rf"\[{latex}\]"
            return keep(f'<span class="math">{marked}</span>')

        markdown = _TIGHT_NUMBER.sub(number, _MATH.sub(math, NUMBER.sub(number, markdown)))
        html = str(self._markdown(_SPACED_FILE.sub(r"\1<\2>", markdown)))
        # A line may otherwise break between a formula and its comma.
        html = re.sub(rf"\(?{_KEPT.pattern}[.,;:?)]+", r'<span class="whole">\g<0></span>', html)
        return restore(html)

    def line(self, markdown: str) -> str:
        """With no paragraph around it. The first character stops "3. Title" from being a list."""
        return self.block(f"\ue002{markdown}").strip().replace("\ue002", "")[3:-4]

    def step(self, line: str) -> str:
        """One line of a derivation, ``left &= right  # why``, as three cells."""
        equation, _, why = line.partition(" # ")
        left, mark, right = equation.partition("&")
        sides = [left, f"{{}}{right}"] if mark else ["", left]
        cells = [self.line(rf"$\displaystyle {side.strip()}{{}}$") for side in sides]
        return "".join(f"<div>{cell}</div>" for cell in [*cells, self.line(why.strip())])
