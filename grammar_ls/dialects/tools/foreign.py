"""Recognises the formats of other tools that also use the `.grammar` extension."""

import re
from functools import cache

# Looked for at the start of each line that belongs to no rule of ours.
_LINES = {
    "Lezer": r"@top\s+\w+|@(?:tokens|precedence|skip)\s*\{|@external\s",
    "SableCC": r"Package\s+[\w.]+\s*;|Ignored\s+Tokens\b|Abstract\s+Syntax\s+Tree\s*[\r\n]",
    "Beaver": r"%(?:goal|typeof|embed)\s|%(?:package|class)\s+\"",
    "ANTLR": r"(?:lexer\s+|parser\s+)?grammar\s+\w+\s*;",
    "CUP": r"non\s*terminal\s+[\w, ]+;",
    "JavaCC": r"PARSER_BEGIN\s*\(",
    "Coco/R": r"COMPILER\s+\w+\s*[\r\n]",
    "GOLD": r"\"Start Symbol\"\s*=",
    "Lark": r"%import\s+common\b",
    "Raku": r"grammar\s+[\w:]+\s*(?:is\s+\w+\s*)?\{",
    "tree-sitter": r"(?:module\.exports\s*=|export\s+default)\s*grammar\s*\(",
    "an XML-based tool": r"<\?xml\s|<grammar\s+\w+=|<ufwb\b",
    "a JSON-based tool": r"\{\s*\"[^\"\r\n]+\"\s*:",
    "a PEG parser generator": r"\w+\s*(?:<-|←)\s",
    "JSGF": r"grammar\s+[\w.]+\.\w+\s*;|public\s+<\w+>\s*=",
}
# Looked for in rules, outside their strings and comments.
_ACTIONS = {
    "Beaver or CUP": r"\{:.*:\}",
    "nearley": r"\{%.*%\}",
    "Yacc or Bison (with actions)": r"\{.*\$\$\s*=",
    "ABNF": r"\A[\w-]+ =(?:/ |(?: [^|]*)? (?:%[xd][0-9A-F]{2}|1\*[\w(])[^|]*\Z)",
    "pest": r"\A\w+\s*=\s*[_@$!]?\{.*\s~\s",
}
TELLING = frozenset({"{", "%", "1", "/"})
"""A rule with none of these tokens is not worth the search."""
TOOLS = (*_LINES, *_ACTIONS)


@cache
def _compiled(in_rule: bool) -> re.Pattern[str]:
    if in_rule:
        return re.compile("|".join(f"({pattern})" for pattern in _ACTIONS.values()), re.S)
    patterns = "|".join(f"({pattern})" for pattern in _LINES.values())
    return re.compile(rf"(?<![^\r\n])[ \t]*+(?:{patterns})")


def tool_of_stray_text(text: str) -> str | None:
    found = _compiled(False).search(text)
    return list(_LINES)[found.lastindex - 1] if found and found.lastindex else None


def tool_of_rule(code: str) -> str | None:
    found = _compiled(True).search(code[:1000])
    return list(_ACTIONS)[found.lastindex - 1] if found and found.lastindex else None
