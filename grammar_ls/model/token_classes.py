"""The usual names of terminals that stand for many texts, such as `id` and `NUMBER`."""

import re

_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Za-z][a-z]*")
_PATTERNS = {
    r"[A-Za-z_]\w*": "id ident identifier name var variable symbol word atom label",
    r"[0-9]+": "num number int integer nat digits numeral const constant n lit literal",
    r"[0-9]+\.[0-9]+": "float real double decimal",
    r'"[^"]*"': "str string text",
    r"[0-9]": "digit",
    r"[A-Za-z]": "letter alpha",
    r"\S": "char character any",
    r"\n": "newline nl eol",
    r"\s+": "whitespace ws space indent dedent eof",
}
_BY_NAME = {name: pattern for pattern, names in _PATTERNS.items() for name in names.split()}


def usual_pattern(name: str) -> str | None:
    """What a terminal of this name mostly matches.

    >>> usual_pattern("INT_LITERAL"), usual_pattern("while")
    ('[0-9]+', None)
    """
    words = [word.lower() for word in _WORD.findall(name)]
    if not words or words[-1] not in _BY_NAME:
        return None
    return _BY_NAME.get(words[0], _BY_NAME[words[-1]])
