"""The instructor's copy of a set: its questions, and the expression that each check is given."""

import ast
import hashlib
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from coint_teach import __version__
from coint_teach.assessment.grading import GradingError
from coint_teach.assessment.grading.notebook import Cell, read_cells
from coint_teach.core.files import named

#: The id of one of an exercise's four cells.
CELL_ID = re.compile(r"(question|answer|check|reasoning)-(\d{1,3})-(\d{1,3})")
#: A call of the checker. It finds the exercise even in a cell that does not parse.
_CHECK = re.compile(r"""\bcheck\(\s*(?:exercise\s*=\s*)?["'](\d{1,3}\.\d{1,3})["']\s*,""")


@dataclass(frozen=True)
class ExerciseSet:
    name: str  # such as 03_dickey_fuller
    cells: tuple[Cell, ...]
    questions: Mapping[str, str]  # in Markdown, for every exercise
    expressions: Mapping[str, str]  # for those that are checked
    version: str  # changes whenever the marks might

    @property
    def chapter(self) -> int:
        return int(self.name.partition("_")[0])

    @property
    def title(self) -> str:
        return self.cells[0].source.partition("\n")[0].lstrip("# ")

    @property
    def imports(self) -> str:
        return "\n".join(cell.source for cell in self.cells if cell.id == "imports")


def exercise_of(cell_id: str) -> str:
    match = CELL_ID.fullmatch(cell_id)
    return f"{match[2]}.{match[3]}" if match else ""


def checks_in(cell: Cell) -> list[str]:
    """The exercises that a cell checks."""
    return _CHECK.findall(cell.code)


def arguments_in(cell: Cell) -> dict[str, str]:
    """By exercise, what a cell gives to the checker. It must parse, and use no keywords."""
    try:
        nodes = ast.walk(ast.parse(cell.source if checks_in(cell) else ""))
        calls = [node for node in nodes if isinstance(node, ast.Call) and len(node.args) == 2]
        return {
            str(call.args[0].value): ast.unparse(call.args[1])
            for call in calls
            if ast.unparse(call.func).endswith("check") and isinstance(call.args[0], ast.Constant)
        }
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return {}


def find_set(chapter: str, course: Path) -> ExerciseSet:
    """A set from its number or a part of its name."""
    paths = sorted(course.glob("exercises/[0-9]*.ipynb"))
    stems = named(chapter, (path.stem for path in paths))
    found = [path for path in paths if path.stem in stems]
    if len(found) != 1:
        names = ", ".join(path.stem for path in found or paths)
        raise GradingError(f"{chapter!r} must pick out one of these sets of exercises: {names}.")
    content = found[0].read_bytes()
    cells = read_cells(content)
    questions = {exercise_of(c.id): c.source for c in cells if c.id.startswith("question-")}
    checks = (arguments_in(cell) for cell in cells if cell.id.startswith("check-"))
    expressions = {exercise: given for check in checks for exercise, given in check.items()}
    return ExerciseSet(found[0].stem, cells, questions, expressions, _version(content))


def _version(notebook: bytes) -> str:
    digest = hashlib.sha256(__version__.encode() + notebook)
    for path in sorted(Path(__file__).parents[1].rglob("*.py")):
        digest.update(path.read_bytes())
    return digest.hexdigest()
