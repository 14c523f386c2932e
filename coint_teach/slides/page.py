"""A deck as one HTML file that needs no other: for a screen, or for the printer."""

import itertools
import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from html import escape
from importlib.metadata import distribution
from pathlib import Path

from coint_teach.explore import recording, view
from coint_teach.explore.view import markup
from coint_teach.slides.explorers import Staged
from coint_teach.slides.running import Filled, Part

_STATIC = Path(__file__).with_name("static")
_VIEW = Path(view.__file__).parent
_REVEAL = "sphinx-revealjs", "sphinx_revealjs/_static/revealjs"
_MATHJAX = "sphinx-mathjax-offline", "sphinx-mathjax-offline/static/mathjax"
_KEYS = "Space: next · [ and ]: sections · F: full screen · S: speaker notes"

#: Gives the packed frames of an explorer, as ``recording.files`` does.
Frames = Callable[[Staged], Iterable[str]]


def staged_in(deck: list[Filled]) -> list[Staged]:
    return [part.staged for slide in deck for part in slide.parts if part.staged]


def recorded(deck: list[Filled], frames: Frames) -> str:
    """The deck with its explorers' frames. They come last, so that it opens before they arrive."""
    files = {}
    players = {}
    for number, staged in enumerate(staged_in(deck)):
        name = staged.name or f"own-{number}"
        if name not in files:
            files[name] = list(frames(staged))
        players[id(staged)] = recording.player(staged.rewind(), name, staged.start)
    held = "\n".join(
        f'<script type="text/plain" id="{name}/{number}.js">{packed}</script>'
        for name, texts in files.items()
        for number, packed in enumerate(texts)
    )
    return _screen(deck, players, held)


def live(deck: list[Filled], url: str) -> str:
    """The deck for a server, which draws the frames of explorer K at ``url/K``."""
    players = {
        id(staged): recording.live_player(staged.at({}), f"{url}/{number}")
        for number, staged in enumerate(staged_in(deck))
    }
    return _screen(deck, players, "")


def paper(deck: list[Filled]) -> str:
    """A page for each slide. A Predict has one before that too, without its answer."""
    pages = []
    for number, slide in enumerate(deck):
        versions = [[Part(p.staged.side_by_side(), p.step) if p.staged else p for p in slide.parts]]
        if slide.source.predicts and any(part.step for part in slide.parts):
            versions.insert(0, [_at_its_start(part) for part in slide.parts if not part.step])
        for parts in versions:
            name = f' id="/{number}"' * (parts is versions[0])
            pages.append(f"<section{name}>{_slide(deck, number, parts, '')}</section>")
    return _document(deck, "printed", "".join(pages), [], [], "")


def _at_its_start(part: Part) -> Part:
    if not part.staged:
        return part
    return Part(markup.framed(part.staged.at({}).picture.value), part.step)


def _screen(deck: list[Filled], players: dict[int, str], frames: str) -> str:
    sections = []
    clock = 0.0
    for number, slide in enumerate(deck):
        clock = clock if slide.source.section else 0
        parts = [Part(players[id(p.staged)], p.step) if p.staged else p for p in slide.parts]
        notes = _notes(slide, clock)
        sections.append(f"<section>{_slide(deck, number, parts, _KEYS)}{notes}</section>")
        clock += 0 if slide.source.optional else slide.source.minutes
    body = f'<main class="reveal"><div class="slides">{"".join(sections)}</div></main>'
    scripts = [_library(*_REVEAL, name) for name in ("dist/reveal.js", "plugin/notes/notes.js")]
    styles = [_library(*_REVEAL, "dist/reveal.css")]
    return _document(deck, "shown", body, styles, [*scripts, _read(_VIEW / "player.js")], frames)


def _notes(slide: Filled, clock: float) -> str:
    when = "optional" if slide.source.optional else f"from minute {clock:g}"
    timing = f"<p><b>{slide.source.minutes:g} min</b>, {when}.</p>" * bool(slide.source.minutes)
    said = "".join(f"<p><b>{kind}.</b> {text}</p>" for kind, text in slide.notes.items())
    return f'<aside class="notes">{timing}{said}</aside>'


def _slide(deck: list[Filled], number: int, parts: list[Part], keys: str) -> str:
    slide = deck[number]
    body = "".join(_body(parts))
    left = deck[0].title
    if not slide.source.section:
        kind = "cover"
        above = deck[0].title if number else "Unit roots and cointegration"
        heading = f"<h1>{slide.title}</h1>"
        body += _contents(deck, number)
        left = keys
    else:
        kind = "predict" if slide.source.predicts else "plain"
        above = escape(slide.source.section)
        heading = f"<h2>{slide.title.replace('Predict:', '<mark>Predict</mark>', 1)}</h2>"
    marks = "".join(
        f'<a href="#/{span.start}" style="flex:{len(span)}" aria-label="{name or "Title"}" '
        f'title="{name}" tabindex="-1"{" aria-current=true" * (number in span)}></a>'
        for name, span in _sections(deck)
    )
    return (
        f'<div class="sheet {kind}"><header><p>{above}</p>{heading}</header>'
        f'<div class="body">{body}</div><footer><span>{left}</span><div class="marks">{marks}</div>'
        f'<span class="number">{number + 1} / {len(deck)}</span></footer></div>'
    )


def _body(parts: list[Part]) -> Iterator[str]:
    """The lines of a derivation go into one grid, so that their equals signs line up."""
    for derivation, run in itertools.groupby(parts, lambda part: part.derivation):
        html = "".join(
            f'<div class="part fragment" data-fragment-index="{part.step}">{part.html}</div>'
            if part.step
            else f'<div class="part">{part.html}</div>'
            for part in run
        )
        yield f'<div class="steps">{html}</div>' if derivation else html


def _sections(deck: list[Filled]) -> Iterator[tuple[str, range]]:
    start = 0
    for name, slides in itertools.groupby(slide.source.section for slide in deck):
        span = range(start, start + len(list(slides)))
        yield escape(name), span
        start = span.stop


def _contents(deck: list[Filled], cover: int) -> str:
    later = [(name, span) for name, span in _sections(deck) if span.start > cover]
    links = [
        f'<a href="#/{span.start}">{name}</a>'
        for name, span in itertools.takewhile(lambda section: section[0], later)
        if name != "Opening"
    ]
    return f'<div class="contents">{"".join(links)}</div>'


def _document(
    deck: list[Filled], kind: str, body: str, styles: list[str], scripts: list[str], end: str
) -> str:
    styles = [*styles, _read(_VIEW / "explorer.css"), _read(_STATIC / "deck.css")]
    scripts = [*scripts, _read(_STATIC / "deck.js"), _library(*_MATHJAX, "tex-svg-full.js")]
    # Inside a script, these would be read as HTML.
    safe = [re.sub(r"<(?=!--|/script)", r"\\x3C", script) for script in scripts]
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<link rel="icon" href="data:,"><title>{re.sub("<[^>]*>", "", deck[0].title)}</title>\n'
        f'<style>{"".join(styles)}</style></head>\n<body class="{kind}">{body}\n'
        f"{''.join(f'<script>{script}</script>' for script in safe)}\n{end}</body></html>\n"
    )


def _library(package: str, folder: str, name: str) -> str:
    return _read(Path(str(distribution(package).locate_file(folder)), name))


@cache
def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8")
