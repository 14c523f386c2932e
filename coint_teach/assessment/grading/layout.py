"""Find the exercises in a notebook whose cells may have been moved, copied or stripped of ids."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from coint_teach.assessment.grading.exercise_set import (
    ExerciseSet,
    arguments_in,
    checks_in,
    exercise_of,
)
from coint_teach.assessment.grading.notebook import Cell

_HEADING = re.compile(r"\s*#+ *Exercise (\d{1,3}\.\d{1,3})\b")
_TITLE = re.compile(r"^# Exercises (\d{1,3}):|\bct\.progress\((\d{1,3})\)", re.M)
_ONLY_A_CHECK = re.compile(r"""ct\.check\(["'][\d.]+["'], *\w+\)""")
_PLACEHOLDER = re.compile(r"\*?Your notes here\.\*?|YOUR ANSWER HERE")


@dataclass(frozen=True)
class Step:
    """Code to run, and then the exercises whose answers are to be taken."""

    exercise: str  # "" outside any
    number: int  # the cell's, from 1
    source: str
    checks: tuple[str, ...]
    arguments: Mapping[str, str]  # by exercise, what this cell gives to the checker


def _label(cell: Cell) -> str:
    heading = _HEADING.match(cell.source) if cell.kind == "markdown" else None
    return exercise_of(cell.id) or (heading[1] if heading else "")


def _defines(cell: Cell, blank: ExerciseSet) -> list[str]:
    names = re.findall(r"^(?:def +(\w+)|(\w+) *=)", cell.code, re.M)
    defined = {function or variable for function, variable in names}
    return [exercise for exercise, name in blank.expressions.items() if name in defined]


def _mentioned(cells: Sequence[Cell]) -> set[str]:
    found = (name for c in cells for name in [_label(c), exercise_of(c.grade_id), *checks_in(c)])
    return set(found) - {""}


def mismatch(cells: Sequence[Cell], blank: ExerciseSet) -> str:
    """Why this is not a copy of the set, or nothing if it is."""
    chapters = Counter(int(exercise.partition(".")[0]) for exercise in _mentioned(cells))
    chapters.update(int(a or b) for cell in cells for a, b in _TITLE.findall(cell.source))
    if chapters:
        commonest, times = chapters.most_common(1)[0]
        ours = 2 * chapters[blank.chapter] > times
        return "" if ours else f"has chapter {commonest}'s exercises, not chapter {blank.chapter}'s"
    # Every set has an answer_1, so only a function's name tells the sets apart.
    names = {blank.expressions[exercise] for cell in cells for exercise in _defines(cell, blank)}
    if {name.startswith("answer_") for name in names} == {True, False}:
        return ""
    return f"has none of the headings or checks of chapter {blank.chapter}'s exercises"


def _sections(cells: Sequence[Cell], blank: ExerciseSet) -> Iterator[tuple[str, Cell]]:
    """Each cell, with the exercise that it stands in."""
    labelled = set(map(_label, cells))
    endings = {
        cell.source.partition("\n")[0]
        for cell in blank.cells
        if cell.kind == "markdown" and not exercise_of(cell.id)
    }
    current = ""
    for cell in cells:
        clues = [exercise_of(cell.grade_id), *checks_in(cell), *_defines(cell, blank)]
        if cell.source.partition("\n")[0] in endings:
            current = ""
        else:
            unlabelled = (clue for clue in clues if clue and clue not in labelled)
            current = _label(cell) or next(unlabelled, current)
        yield current, cell


def steps(cells: Sequence[Cell], blank: ExerciseSet) -> list[Step]:
    """An answer is taken where it is last checked. The checks themselves are not run."""
    last = {
        exercise: number
        for number, cell in enumerate(cells, 1)
        for exercise in checks_in(cell) or [exercise_of(cell.id)] * cell.id.startswith("check-")
    }
    course_only = {c.source for c in blank.cells if c.id.startswith(("extra-", "progress"))}
    found = []
    for number, (exercise, cell) in enumerate(_sections(cells, blank), 1):
        needed = cell.kind == "code" and not _ONLY_A_CHECK.fullmatch(cell.code.strip())
        checks = tuple(name for name in blank.expressions if last.get(name) == number)
        section = "" if cell.source in course_only else exercise
        found.append(
            Step(section, number, cell.source if needed else "", checks, arguments_in(cell))
        )
    return found


def written_answers(cells: Sequence[Cell], blank: ExerciseSet) -> dict[str, str]:
    """The notes of each exercise, with any other text that the student added to it."""
    texts = {exercise: list[str]() for exercise in blank.questions}
    for exercise, cell in _sections(cells, blank):
        if exercise not in texts or (cell.kind == "code" and not cell.id.startswith("reasoning-")):
            continue
        text = cell.source.removeprefix(blank.questions[exercise])
        if heading := _HEADING.match(text):  # a question, in any version, ends with its hint
            text = text[heading.end() :].rpartition("</details>")[2].lstrip(":. ")
        text = _PLACEHOLDER.sub("", text).strip()
        if text and text not in texts[exercise]:
            texts[exercise].append(text)
    return {exercise: "\n\n".join(parts) for exercise, parts in texts.items() if parts}


def worked_on(cells: Sequence[Cell], blank: ExerciseSet) -> int:
    """How many exercises have code that the blank set lacks, and how many have notes."""
    given = {line.strip() for cell in blank.cells for line in cell.code.splitlines()} | {""}
    changed = {
        exercise
        for exercise, cell in _sections(cells, blank)
        if exercise and any(line.strip() not in given for line in cell.code.splitlines())
    }
    return len(changed) + len(written_answers(cells, blank))


def missing(cells: Sequence[Cell], blank: ExerciseSet) -> list[str]:
    """The checked exercises of which there is no trace, as in a copy of an older set."""
    present = _mentioned(cells).union(*(_defines(cell, blank) for cell in cells))
    return [exercise for exercise in blank.expressions if exercise not in present]


def redirected(cells: Sequence[Cell], blank: ExerciseSet) -> list[str]:
    """The exercises whose last check was given something other than the set's own name."""
    given: dict[str, str] = {}
    for cell in cells:  # where an argument cannot be read, look in the whole cell
        given |= dict.fromkeys(checks_in(cell), cell.code) | arguments_in(cell)
    return [name for name, own in blank.expressions.items() if own not in given.get(name, own)]
