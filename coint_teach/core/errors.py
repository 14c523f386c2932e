"""The library's own exception."""


class DataError(ValueError):
    """The data cannot be used. The message says what is wrong, where, and what to do."""


class ReadingNote(UserWarning):
    """Something that ``read_series`` assumed, or left out."""
