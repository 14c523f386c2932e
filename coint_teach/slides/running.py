"""Run a deck's code, and fill its slides with what comes out."""

import ast
import contextlib
import io
import re
import traceback
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from matplotlib import pyplot

from coint_teach.explore.explorer import Explorer
from coint_teach.slides import exhibits, source
from coint_teach.slides.explorers import Staged, explorer
from coint_teach.slides.source import Block, DeckError, Slide
from coint_teach.slides.text import Writer

# What may follow a colon in an f-string, for a number.
_FORMAT = re.compile(r"(.+):([+z,]*(?:\.\d+)?[dfeg%]?)")


@dataclass
class Part:
    html: str  # an explorer has none, since a screen and paper each draw it their own way
    step: int  # the number of key presses before it appears
    staged: Staged | None = None
    derivation: bool = False


@dataclass
class Filled:
    source: Slide
    title: str
    parts: list[Part]
    notes: dict[str, str]


def run(path: Path, filled: dict[tuple[Path, int], Filled] | None = None) -> list[Filled]:
    """A borrowed slide is filled in its own deck, whose code is run as far as that slide.

    Calls that share one ``filled`` do not run a deck again to borrow from it.
    """
    slides = source.read(path.resolve())
    pyplot.switch_backend("agg")  # so that pyplot.show() opens no window
    filled = {} if filled is None else filled
    for origin in {slide.path for slide in slides if (slide.path, slide.line) not in filled}:
        last = max(slide.line for slide in slides if slide.path == origin)
        names: dict[str, Any] = {"__name__": "__deck__"}
        with contextlib.chdir(origin.parent):
            for slide in source.own(origin):
                if slide.line <= last:
                    filled[origin, slide.line] = _fill(slide, names)
    found = [(slide, filled[slide.path, slide.line]) for slide in slides]
    return [Filled(slide, done.title, done.parts, done.notes) for slide, done in found]


def _fill(slide: Slide, names: dict[str, Any]) -> Filled:
    """The code goes first, so that the title can use its numbers."""
    outputs = {}
    for block in slide.blocks:
        if block.kind.endswith("code"):
            with _blaming(slide.path, block.line):
                outputs[block.line] = _outputs(slide.path, block, names)
    writer = Writer(slide.path.parent, lambda code: _number(code, names))
    parts: list[Part] = []
    step = 0
    for block in slide.blocks:
        with _blaming(slide.path, block.line):
            if block.kind == "pause":
                step += 1
            elif block.kind == "text":
                parts.append(Part(writer.block(block.text), step))
            elif block.kind == "steps":
                lines = [line for line in block.text.splitlines() if line.strip()]
                for i, line in enumerate(lines):
                    step += i > 0
                    parts.append(Part(writer.step(line), step, derivation=True))
            elif block.kind in ("shown code", "verbatim"):
                parts.append(Part(exhibits.verbatim(block.text), step))
            parts += [Part(html, step, staged) for html, staged in outputs.get(block.line, [])]
    with _blaming(slide.path, slide.line):
        notes = {kind: writer.line(text) for kind, text in slide.notes.items() if text}
        return Filled(slide, writer.line(slide.title), parts, notes)


def _outputs(path: Path, block: Block, names: dict[str, Any]) -> list[tuple[str, Staged | None]]:
    """As in a notebook: what the code prints, and then the value of its last line."""
    tree = ast.parse("\n" * (block.line - 1) + block.text, str(path))
    last = tree.body.pop() if tree.body and isinstance(tree.body[-1], ast.Expr) else None
    value = None
    pyplot.close("all")
    with contextlib.redirect_stdout(io.StringIO()) as printed, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "FigureCanvasAgg is non-interactive")  # pyplot.show()
        exec(compile(tree, str(path), "exec"), names)
        if isinstance(last, ast.Expr):
            value = eval(compile(ast.Expression(last.value), str(path), "eval"), names)
    found: list[tuple[str, Staged | None]] = []
    if printed.getvalue().strip():
        found.append((exhibits.verbatim(printed.getvalue()), None))
    # pyplot's figures show by themselves, and what its last call returns is of no interest.
    for number, shown in enumerate([*map(pyplot.figure, pyplot.get_fignums())] or [value]):
        if isinstance(shown, Explorer | Staged):
            staged = shown if isinstance(shown, Staged) else explorer(shown)
            found.append(("", staged))
        elif shown is not None:
            found.append((exhibits.html(shown, f"{path.stem}-{block.line}-{number}"), None))
    return found


def _number(code: str, names: dict[str, Any]) -> str:
    parts = _FORMAT.fullmatch(code.strip())
    expression, shape = parts.groups() if parts else (code.strip(), "")
    return format(eval(expression, names), shape)


@contextlib.contextmanager
def _blaming(path: Path, line: int) -> Iterator[None]:
    """Turn any error into one that names its line of the deck."""
    try:
        yield
    except Exception as error:
        frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename == str(path)]
        line = (frames[-1].lineno if frames else None) or line
        cause = f"{type(error).__name__}: {error}"
        if isinstance(error, SyntaxError):
            cause = f"SyntaxError: {error.msg}"
            line = (error.lineno if error.filename == str(path) else None) or line
        elif isinstance(error, NameError):
            cause += ". If a slide that you cut defined it, put that back, and mark it {.hidden}."
        elif isinstance(error, AssertionError) and frames:
            cause = f"the numbers do not bear out the slide's words: {frames[-1].line}"
        raise DeckError(path, line, cause) from error
