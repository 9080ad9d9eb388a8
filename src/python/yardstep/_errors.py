from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    """One thing that is wrong. The place is a file's line or cell, a key or an option, and is empty if there is none."""

    place: str
    cause: str


class InputError(ValueError):
    """The input or the options are bad. The message has a line for each of the problems."""

    def __init__(self, message: str, problems: Sequence[Problem] = ()) -> None:
        super().__init__(message)
        self.problems = list(problems)


class InputWarning(UserWarning):
    """Something may have been misread, or was let pass."""
