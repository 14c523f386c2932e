"""Read a deck's Markdown, without running it. docs/slides.md describes the format."""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

NOTES = ["Minutes", "Move", "Ask", "Mistake", "Say"]
_HEADING = re.compile(r"(##(?!#)|#(?=[ A-Za-z])) *(.+?)(?: +\{#([A-Za-z][\w-]*)\})?")
_HIDDEN = "{.hidden}"
_FENCE = re.compile(r"(`{3,}) *(.*)")
_KINDS = {"python": "code", "python show": "shown code", "steps": "steps"}

Lines = Iterator[tuple[int, str]]


class DeckError(Exception):
    """A deck cannot be made, and the message says where and why."""

    def __init__(self, path: Path, line: int | None, cause: str) -> None:
        super().__init__(path, line, cause)

    def __str__(self) -> str:
        path, line, cause = self.args
        return f"{path.name}, line {line}: {cause}" if line else f"{path.name}: {cause}"


@dataclass
class Block:
    kind: str  # "text", "pause", "verbatim", or one of _KINDS
    line: int  # of the file, on which the text starts
    text: str = ""


@dataclass
class Slide:
    path: Path
    line: int
    title: str
    name: str = ""
    section: str = ""  # a title slide has none
    blocks: list[Block] = field(default_factory=list)
    notes: dict[str, str] = field(default_factory=dict)
    minutes: float = 0
    hidden: bool = False

    @property
    def predicts(self) -> bool:
        return self.title.startswith("Predict:")

    @property
    def optional(self) -> bool:
        return self.section.endswith("(optional)")


def read(path: Path) -> list[Slide]:
    """The slides that a deck shows, with those that it borrows from other decks."""
    return [slide for slide in _read(path, borrow=True) if not slide.hidden]


def own(path: Path) -> list[Slide]:
    """The slides that are written in a deck's file. Hidden ones count, since their code runs."""
    return _read(path, borrow=False)


def _read(path: Path, *, borrow: bool) -> list[Slide]:
    slides: list[Slide] = []
    slide: Slide | None = None  # the one that is being filled
    section = "Opening"
    lines = enumerate(_text(path).splitlines(), 1)
    for number, line in lines:
        line = _uncommented(path, number, line, lines)
        bare = _bare(line)
        if heading := _HEADING.fullmatch(bare.replace(_HIDDEN, "").rstrip()):
            level, title, name = heading.groups("")
            hidden = _HIDDEN in bare
            if hidden and not (level == "##" and slides):
                raise DeckError(path, number, 'only a slide that starts "##" can be hidden.')
            if name and name in [other.name for other in slides if other.path == path]:
                raise DeckError(path, number, f"another slide is already named {name}.")
            if level == "##" and slides:
                slides.append(slide := Slide(path, number, title, name, section, hidden=hidden))
            elif not slides or re.match(r"Lecture \d+:", title):
                slides.append(slide := Slide(path, number, title, name))
                section = "Opening"
            else:
                section = title
                slide = None
        elif bare.startswith("::: borrow") and slides:
            slide = None
            if borrow:
                lent = _borrowed(path, number, bare)
                slides += [replace(s, section=section, hidden=False) for s in lent]
        elif slide:
            _add(slide, number, line, lines)
        elif bare:
            start = "## Its title" if slides else "# The deck's title"
            raise DeckError(path, number, f'this belongs to no slide. Start one with "{start}".')
    if not slides:
        raise DeckError(path, None, 'it has no slides. Start it with "# The deck\'s title".')
    return slides


def lectures(slides: list[Slide]) -> list[list[Slide]]:
    """A deck's slides, split at each title slide."""
    starts = [i for i, slide in enumerate(slides) if not slide.section]
    return [slides[start:end] for start, end in zip(starts, [*starts[1:], None], strict=True)]


def _text(path: Path) -> str:
    try:
        content = path.read_bytes()
        wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        return content.decode("utf-16" if wide else "utf-8-sig")
    except OSError as error:
        raise DeckError(path, None, f"it cannot be read: {error.strerror}.") from error
    except UnicodeDecodeError as error:
        raise DeckError(path, None, "it is not UTF-8 text. Save it again as that.") from error


def _bare(line: str) -> str:
    """A no-break space looks like any other in an editor."""
    return line.replace("\xa0", " ").strip()


def _uncommented(path: Path, number: int, line: str, lines: Lines) -> str:
    """A line without its ``<!-- comments -->``, which may run on over whole slides."""
    while "<!--" in line:
        before, _, rest = line.partition("<!--")
        last = rest if "-->" in rest else next((text for _, text in lines if "-->" in text), "")
        if not last:
            raise DeckError(path, number, "this comment is never closed by -->.")
        line = before + last.partition("-->")[2]
    return line


def _add(slide: Slide, number: int, line: str, lines: Lines) -> None:
    """Add a line to a slide, and all the lines of any fence that it opens."""
    bare = _bare(line)
    if fence := _FENCE.fullmatch(bare):
        inside = _until(fence[1], slide, number, lines)
        words = re.sub(r"\bpy(thon3)?\b", "python", fence[2].lower().strip("{}")).split()
        kind = _KINDS.get(" ".join(words), "verbatim")
        slide.blocks.append(Block(kind, number + 1, "\n".join(inside)))
    elif re.fullmatch(r"::: *notes", bare):
        _add_notes(slide, number, _until(":::", slide, number, lines))
    elif bare.startswith(":::"):
        raise DeckError(slide.path, number, '":::" must go on with "notes" or "borrow".')
    elif bare in (". . .", "...", "…"):
        slide.blocks.append(Block("pause", number))
    elif slide.blocks and slide.blocks[-1].kind == "text":
        slide.blocks[-1].text += f"\n{line}"
    elif bare:
        slide.blocks.append(Block("text", number, line))


def _until(mark: str, slide: Slide, start: int, lines: Lines) -> list[str]:
    inside: list[str] = []
    for _, line in lines:
        if line.strip() == mark:
            return inside
        if line.startswith(mark):  # the next one opens
            break
        inside.append(line)
    raise DeckError(slide.path, start, f"this is never closed by a line of {mark}.")


def _add_notes(slide: Slide, number: int, lines: list[str]) -> None:
    kind = "Say"
    for line in lines:
        start, colon, rest = line.strip().partition(":")
        if colon and start in NOTES:
            kind = start
            line = rest
        elif kind == "Minutes":
            kind = "Say"
        slide.notes[kind] = f"{slide.notes.get(kind, '')} {line.strip()}".strip()
    if minutes := slide.notes.pop("Minutes", ""):
        if not re.fullmatch(r"\d+(\.\d+)?", minutes):
            raise DeckError(slide.path, number, f"Minutes must be a number, not {minutes!r}.")
        slide.minutes = float(minutes)


def _borrowed(path: Path, number: int, line: str) -> list[Slide]:
    words = line.split()[2:]
    other = path.with_name(f"{Path(words[0]).name.removesuffix('.md')}.md") if words else path
    if len(words) < 2 or other == path or not other.is_file():
        raise DeckError(path, number, "name another deck in this folder, and then its slides.")
    named = {s.name: s for s in own(other) if s.name and s.section}
    if missing := [name for name in words[1:] if name not in named]:
        offer = ", ".join(named) or "none"
        raise DeckError(path, number, f"{other.name} has no slide {missing[0]}. It has {offer}.")
    return [named[name] for name in words[1:]]
