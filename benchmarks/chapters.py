"""Seconds to run each chapter from top to bottom, starting its kernel included."""

import shutil
import tempfile
import time
from pathlib import Path

from tools.refresh import ROOT, refresh


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        for chapter in sorted(ROOT.glob("notebooks/*.ipynb")):
            copy = Path(shutil.copy(chapter, scratch))
            start = time.perf_counter()
            refresh(copy)
            print(f"{chapter.stem:<28}{time.perf_counter() - start:5.1f} s", flush=True)


if __name__ == "__main__":
    main()
