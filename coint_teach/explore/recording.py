"""An explorer that needs no kernel: its frames in files, and the HTML that plays them.

There is a frame for each set of shocks and each combination of the controls' stops, numbered in
that order, the last control changing fastest. File ``K.js`` has the K-th run of them, as gzipped
JSON. They are scripts because a page that is opened from a disk may load nothing else.
A deck holds them in its own page.
``view/player.js`` is the other half.
"""

import base64
import gzip
import itertools
import json
import math
from collections.abc import Iterator, Mapping
from html import escape
from pathlib import Path
from typing import Any

from coint_teach.explore.controls import positions, wording
from coint_teach.explore.explorer import Explorer

_FILE_SIZE = 400_000  # characters before compression: about 100 kB to fetch


def count(explorer: Explorer) -> int:
    return explorer.shock_sets * math.prod(map(len, explorer.stops.values()))


def record(explorer: Explorer, folder: Path) -> None:
    """Write a fresh explorer's frames into a folder."""
    for number, packed in enumerate(files(explorer)):
        script = f'document.currentScript.deliver("{packed}");\n'
        (folder / f"{number}.js").write_text(script, encoding="ascii")


def recorded(folder: Path) -> Iterator[str]:
    """What ``files`` gave, back from the folder that ``record`` wrote."""
    for path in sorted(folder.glob("*.js"), key=lambda path: int(path.stem)):
        yield path.read_text(encoding="ascii").split('"')[1]


def files(explorer: Explorer) -> Iterator[str]:
    """Each run of a fresh explorer's frames, packed as text."""
    per_file = _per_file(explorer)
    first_seed = explorer.seed
    stops = explorer.stops
    settings = itertools.product(range(explorer.shock_sets), *stops.values())
    for _ in range(math.ceil(count(explorer) / per_file)):
        blocks: dict[str, int] = {}  # a panel that a control leaves alone is kept once
        frames = []
        for shocks, *values in itertools.islice(settings, per_file):
            explorer.seed = first_seed + shocks
            explorer.set(**dict(zip(stops, values, strict=True)))
            panels = [blocks.setdefault(block, len(blocks)) for block in explorer.blocks]
            frames.append([panels, explorer.caption, explorer.finding])
        text = json.dumps({"blocks": list(blocks), "frames": frames}, ensure_ascii=False)
        yield base64.b64encode(gzip.compress(text.encode(), 6, mtime=0)).decode()


def player(explorer: Explorer, url: str, start: Mapping[str, Any] | None = None) -> str:
    """A fresh explorer's controls and first picture, for a page that finds its files at ``url``."""
    plan = {"url": url, "perFile": _per_file(explorer), "sets": explorer.shock_sets}
    stops = explorer.stops
    if start:
        explorer.set(**start)
    return _player(explorer, plan, stops, explorer.shock_sets > 1)


def live_player(explorer: Explorer, url: str) -> str:
    """The same with every step of every control, for a server that draws each frame at ``url``."""
    steps = {name: positions(control) for name, control in explorer.controls.items()}
    return _player(explorer, {"url": url, "live": True}, steps, explorer.simulated)


def _player(
    explorer: Explorer, plan: dict[str, Any], stops: dict[str, list[Any]], shocks: bool
) -> str:
    controls = [_control(explorer, name, values) for name, values in stops.items()]
    if shocks:
        controls.append('<button type="button">New shocks</button>')
    return (
        f'<div class="ct-explorer" role="group" aria-label="Explorer: {escape(explorer.title)}" '
        f'data-plan="{escape(json.dumps(plan))}">'
        f'<form class="ct-controls ct-native" autocomplete="off">{"".join(controls)}</form>'
        f'<p class="ct-error" role="alert" hidden></p>{explorer.picture.value}'
        '<p class="ct-spoken" role="status"></p>'
        "<noscript>The sliders need JavaScript.</noscript></div>"
    )


def _per_file(explorer: Explorer) -> int:
    return max(1, _FILE_SIZE // len(explorer.picture.value))


def _control(explorer: Explorer, name: str, stops: list[Any]) -> str:
    control = explorer.controls[name]
    label = escape(control.description or name)
    texts = [wording(control, stop) for stop in stops]
    start = stops.index(explorer.values[name])
    shared = f'data-stops="{escape(json.dumps(texts))}"' + " data-resets" * (
        name in explorer.resets
    )
    if hasattr(control, "min"):
        return (
            f'<label {shared}><span>{label}</span><input type="range" name="{name}" min="0" '
            f'max="{len(stops) - 1}" value="{start}" aria-valuetext="{escape(texts[start])}">'
            f'<span class="ct-value" aria-hidden="true">{escape(texts[start])}</span></label>'
        )
    options = "".join(
        f'<label><input type="radio" name="{name}" value="{i}"{" checked" * (i == start)}>'
        f"{escape(text)}</label>"
        for i, text in enumerate(texts)
    )
    return (
        f'<div role="radiogroup" aria-label="{label}" {shared}><span>{label}</span>{options}</div>'
    )
