"""What a student is told about an answer."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from coint_teach.core.display import Displayed, Summary

RIGHT = "right"
WRONG = "wrong"
PARTLY = "partly right"  # only of a practice case: true, but there is more to say
NOT_ATTEMPTED = "not yet attempted"

_COLORS = {RIGHT: "#009E73", WRONG: "#D55E00", PARTLY: "#E69F00", NOT_ATTEMPTED: "#8C8C8C"}


@dataclass(frozen=True)
class Mark:
    """The judgement of one answer, or of one part of it."""

    status: str
    advice: str = ""


def wrong(advice: str) -> Mark:
    return Mark(WRONG, advice)


@dataclass(frozen=True, repr=False)
class Feedback(Displayed):
    """``status`` is "right", "wrong" or "not yet attempted". Only a right one is true.

    A practice case can also be "partly right".
    """

    subject: str
    marks: Mapping[str, Mark]  # by part; an answer with no parts is under ""

    @property
    def status(self) -> str:
        found = {mark.status for mark in self.marks.values()}
        return next(status for status in (WRONG, PARTLY, NOT_ATTEMPTED, RIGHT) if status in found)

    def __bool__(self) -> bool:
        return self.status == RIGHT

    def summary(self) -> Summary:
        title = f"{self.subject}: {self.status}"
        mixed = len({mark.status for mark in self.marks.values()}) > 1
        if mixed and self.status == NOT_ATTEMPTED:
            title += " in full"
        parts = [
            (part, f"{mark.status}. {mark.advice}".strip())
            for part, mark in self.marks.items()
            if part and (mixed or self.status == WRONG or mark.advice)
        ]
        notes = [mark.advice for part, mark in self.marks.items() if not part and mark.advice]
        return Summary(title, facts=parts, notes=notes, color=_COLORS[self.status])


@dataclass(frozen=True, repr=False)
class Progress(Displayed):
    """The latest status of each checked exercise in one chapter, or in several."""

    chapters: Sequence[int]
    statuses: Mapping[str, str]

    @property
    def chapter(self) -> int | None:
        return self.chapters[0] if len(self.chapters) == 1 else None

    def summary(self) -> Summary:
        if not self.chapters:
            return Summary("No exercise has been checked yet.", color=_COLORS[NOT_ATTEMPTED])
        which = f"Chapter{'' if self.chapter else 's'} {', '.join(map(str, self.chapters))}"
        right = sum(status == RIGHT for status in self.statuses.values())
        return Summary(
            f"{which}: {right} of {len(self.statuses)} checked exercises right",
            facts=list(self.statuses.items()),
            color=_COLORS[RIGHT if right == len(self.statuses) else NOT_ATTEMPTED],
        )
