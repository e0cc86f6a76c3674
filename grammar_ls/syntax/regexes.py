"""Regular expressions that are compiled on first use.

A file needs few of the reader's patterns, and compiling them all takes longer than reading it.
"""

import re
from typing import cast


class _Uncompiled:
    def __init__(self, pattern: str) -> None:
        self.pattern = pattern

    def __getattr__(self, name: str) -> object:
        """Python calls this only once for a name, as the method is then kept in the instance."""
        method = getattr(re.compile(self.pattern), name)
        setattr(self, name, method)
        return method


def regex(pattern: str) -> re.Pattern[str]:
    """Stands in for `re.compile(pattern)`.

    >>> regex("a+").findall("baab")
    ['aa']
    """
    return cast(re.Pattern[str], _Uncompiled(pattern))
