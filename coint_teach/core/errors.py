"""The library's own exception, and its warning."""

import inspect
import warnings


class DataError(ValueError):
    """The data cannot be used. The message says what is wrong, where, and what to do."""


class ReadingNote(UserWarning):
    """Something that was assumed about the data, or left out of them."""


def note(text: str) -> None:
    """Warn of an assumption, at the line that called the library."""
    frame = inspect.currentframe()
    depth = 1
    while frame and frame.f_globals.get("__name__", "").startswith("coint_teach."):
        frame = frame.f_back
        depth += 1
    warnings.warn(text, ReadingNote, stacklevel=depth)
