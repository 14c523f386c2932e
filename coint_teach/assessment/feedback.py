"""What a student is told about an answer."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from coint_teach.core.display import Displayed, Summary

RIGHT = "right"
WRONG = "wrong"
NOT_ATTEMPTED = "not yet attempted"

_COLORS = {RIGHT: "#009E73", WRONG: "#D55E00", NOT_ATTEMPTED: "#8C8C8C"}


@dataclass(frozen=True)
class Mark:
    """The judgement of one answer, or of one part of it."""

    status: str
    advice: str = ""


def wrong(advice: str) -> Mark:
    return Mark(WRONG, advice)


@dataclass(frozen=True, repr=False)
class Feedback(Displayed):
    """``status`` is "right", "wrong" or "not yet attempted". Only a right one is true."""

    subject: str
    marks: Mapping[str, Mark]  # by part; an answer with no parts is under ""

    @property
    def status(self) -> str:
        found = {mark.status for mark in self.marks.values()}
        return next(status for status in (WRONG, NOT_ATTEMPTED, RIGHT) if status in found)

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
            if part and (mixed or self.status == WRONG)
        ]
        notes = [mark.advice for part, mark in self.marks.items() if not part and mark.advice]
        return Summary(title, facts=parts, notes=notes, color=_COLORS[self.status])


@dataclass(frozen=True, repr=False)
class Progress(Displayed):
    """The latest status of each checked exercise in a chapter."""

    chapter: int
    statuses: Mapping[str, str]

    def summary(self) -> Summary:
        right = sum(status == RIGHT for status in self.statuses.values())
        return Summary(
            f"Chapter {self.chapter}: {right} of {len(self.statuses)} checked exercises right",
            facts=list(self.statuses.items()),
            color=_COLORS[RIGHT if right == len(self.statuses) else NOT_ATTEMPTED],
        )
