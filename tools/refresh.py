"""Run notebooks and store their outputs: ``python run.py refresh [NOTEBOOK ...]``.

Whatever differs from run to run (widgets, timings, version numbers) is left out, so that
refreshing an unchanged notebook changes nothing.
"""

import base64
import io
import sys
import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from PIL import Image

from coint_teach.cli.stored_outputs import strip_widgets

ROOT = Path(__file__).resolve().parents[1]
METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def _packed(png: str) -> str:
    """The same pixels in fewer bytes: an opaque picture needs no alpha channel."""
    picture = Image.open(io.BytesIO(base64.b64decode(png)))
    if picture.mode != "RGBA" or picture.getchannel("A").getextrema() != (255, 255):
        return png
    packed = io.BytesIO()
    picture.convert("RGB").save(packed, "png", optimize=True)
    return base64.b64encode(packed.getvalue()).decode("ascii")


def refresh(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(
        notebook,
        timeout=180,
        kernel_name="python3",
        record_timing=False,
        coalesce_streams=True,
        store_widget_state=False,
        resources={"metadata": {"path": path.parent}},
    ).execute()
    strip_widgets(notebook)
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            if "image/png" in output.get("data", {}):
                output.data["image/png"] = _packed(output.data["image/png"])
    notebook.metadata.update(METADATA)
    path.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")


def main() -> None:
    stored = sorted([*ROOT.glob("notebooks/*.ipynb"), *ROOT.glob("solutions/*.ipynb")])
    for path in map(Path, sys.argv[1:] or stored):
        start = time.perf_counter()
        refresh(path)
        print(f"{path.parent.name}/{path.name}: {time.perf_counter() - start:.1f} s", flush=True)


if __name__ == "__main__":
    main()
