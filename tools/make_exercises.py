"""Generate exercises/ from solutions/: ``python run.py exercises``.

nbgrader's own preprocessors do the work, so an instructor's nbgrader treats the sets alike.
"""

from pathlib import Path

import nbformat
from nbgrader.preprocessors import (
    CheckCellMetadata,
    ClearHiddenTests,
    ClearOutput,
    ClearSolutions,
    ComputeChecksums,
    LockCells,
)

ROOT = Path(__file__).resolve().parents[1]


def blank_copy(solution: Path) -> str:
    """The text of a solution notebook without its solutions, in code or prose, or its outputs."""
    notebook = nbformat.read(solution, as_version=4)
    for preprocessor in [
        LockCells(),
        # nbgrader's usual stub raises, which would stop "Run All" at the first exercise.
        ClearSolutions(code_stub={"python": "# YOUR CODE HERE"}, text_stub="*Your notes here.*"),
        ClearHiddenTests(),
        ClearOutput(),
        ComputeChecksums(),
        CheckCellMetadata(),
    ]:
        notebook, _ = preprocessor.preprocess(notebook, {})
    return nbformat.writes(notebook) + "\n"


def main() -> None:
    for solution in sorted(ROOT.glob("solutions/*.ipynb")):
        exercise = ROOT / "exercises" / solution.name
        exercise.write_text(blank_copy(solution), encoding="utf-8", newline="\n")
        print(f"exercises/{solution.name}")


if __name__ == "__main__":
    main()
