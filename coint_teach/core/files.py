"""Find a file from a part of its name, and write one safely."""

import os
from collections.abc import Iterable
from pathlib import Path


def named(name: str, stems: Iterable[str]) -> list[str]:
    """The stems that a chapter's number, a whole name or a part of one picks out."""
    wanted = Path(name).name.lower().removesuffix(".ipynb").removesuffix(".md")
    stems = sorted(stems)
    if wanted.isdecimal():  # the course's own sorts before any copy of it
        return [stem for stem in stems if stem.startswith(f"{int(wanted):02}_")][:1]
    whole = [stem for stem in stems if stem.lower() == wanted]
    return whole or [stem for stem in stems if wanted.replace("-", "_") in stem.lower()]


def write_whole(path: Path, content: bytes) -> None:
    """All or nothing, so that an interrupted run leaves no half-written file."""
    path.parent.mkdir(parents=True, exist_ok=True)
    unfinished = path.with_name(f".{os.getpid()}.partial")
    try:
        with unfinished.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        unfinished.replace(path)
    finally:
        unfinished.unlink(missing_ok=True)
