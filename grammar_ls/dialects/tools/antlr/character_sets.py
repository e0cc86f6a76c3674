"""The members of a set such as `[a-z\\n]`."""

import re

from grammar_ls.dialects.tools.characters import CharacterSet
from grammar_ls.dialects.tools.literals import unescaped

_MEMBER = r"\\u\{[0-9A-Fa-f]{1,8}\}|\\u[0-9A-Fa-f]{4}|\\[^pP]|[^\\]"
_PART = re.compile(rf"(?P<property>\\[pP]\{{[^}}]*\}})|({_MEMBER})(?:-({_MEMBER}))?|\\")
# ANTLR knows more, but the `regex` package may not know them by the same names.
_KNOWN_PROPERTY = re.compile(
    r"\\[pP]\{(?:L[lmotu]?|M[cen]?|N[dlo]?|P[cdefios]?|S[ckmo]?|Z[lps]?|C[cfnos]?|X?ID_Start"
    r"|X?ID_Continue|Alpha|Alphabetic|Letter|White_Space|Emoji|Uppercase|Lowercase)\}"
)


def members_of(text: str) -> CharacterSet | None:
    r"""Nothing if it has a property that we do not know.

    >>> members_of(r"[+\-0-9]").regex()
    '[+\\-0-9]'
    """
    ranges, properties = [], []
    for part in _PART.finditer(text[1:-1]):
        if part[2]:
            ranges.append((ord(unescaped(part[2])), ord(unescaped(part[3] or part[2]))))
        elif _KNOWN_PROPERTY.fullmatch(part[0]):
            properties.append(part[0])
        else:
            return None
    return CharacterSet.between(ranges)._replace(properties=tuple(properties))
