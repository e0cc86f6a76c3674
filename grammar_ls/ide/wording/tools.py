"""The problems that the readers of tools' formats report."""

from typing import NamedTuple


class Wording(NamedTuple):
    code: str
    """An `ambiguous-notation` is a doubt, and so travels with every result."""
    message: str
    """{0}, {1} and {2} are the problem's details as quotations; {name} is the first as it is."""
    help: str | None = None


PROBLEMS: dict[str, Wording] = {}
"""By `Problem.kind`. Each problem is shown as it is reported: none is merged with another."""
