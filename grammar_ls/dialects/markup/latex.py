r"""Rules as LaTeX source, such as `S &\rightarrow a S \mid \epsilon \\`."""

import re

from grammar_ls.dialects.markup.masks import respelled, rule_paragraphs, showing

_ARROWS = "rightarrow|longrightarrow|Rightarrow|Longrightarrow|to|Coloneqq|coloneqq"
_TELLING = re.compile(rf"\\(?:{_ARROWS}|langle|begin)(?![a-zA-Z])")
_BEFORE_AN_ARROW = re.compile(r"[\s$&]*+(?:\\item|\\\[|\\\(|\d+\.|[-*] )?[\w\s$&{}\\'<>^~-]{0,80}")
_ENVIRONMENT = re.compile(r"\\begin\{(?:align|eqnarray|array|tabular|grammar|gather|document)")
_COMMENT = re.compile(r"(?<!\\)%(?!(?:notation|start|token|left|right|nonassoc)\b)[^\r\n]*")
_LAYOUT = re.compile(
    r"\\(?:begin|end)\{[\w*]+\}(?:\{[^{}\r\n]*\})?|\\(?:label|tag|hspace|vspace)\*?\{[^{}\r\n]*\}"
    r"|(?<![^\r\n])[ \t]*+[-*][ \t]++(?=\$)"
    r"|\\\\(?:\[\w+\])?(?=[ \t$]*(?![^\r\n]))"
)
_CASES = re.compile(
    r"(?P<opening>(?<!\s)\s*+\\begin ?\{cases\})(?P<rows>(?:(?!\\(?:begin|end)\b).)*+)"
    r"\\end ?\{cases\}",
    re.DOTALL,
)
_REMARK = re.compile(r"(?<=[^\s\\&])\s*+&\s.*", re.DOTALL)
_INNERMOST = r"\{(?:\\.|[^{}\\\r\n])*+\}"
_INNER = rf"\{{(?:\\.|[^{{}}\\\r\n]|{_INNERMOST})*+\}}"
_BRACED = rf"\{{(?:\\.|[^{{}}\\\r\n]|{_INNER})*+\}}"
_CHUNK = re.compile(rf"(?:\\langle[^\r\n]{{1,80}}?\\rangle|\\[a-z]+{_BRACED}|\\[ ]|\S)++")
_FONT = re.compile(
    rf"\\(?:text[a-z]*|math[a-z]+|emph|mbox|underline|boldsymbol|operatorname|bm)({_BRACED})"
)
_QUOTED = re.compile(r"``([^`\s]{1,40}?)(?:''|\")")
_COLOUR = re.compile(r"\\(?:text)?color\{[\w#!]+\}")
_BRACKETED_NAME = re.compile(r"\[[ ]*+\\text\{\w++\}[ ]*+\](?:[ ]*+\^\{?[*+?]\}?)?")
"""Spaces mean nothing in mathematics, but `[ item ] *` would be four symbols."""
_PRIMES = re.compile(r"\^\{?((?:\\prime ?|')+)\}?")
_COMMAND = re.compile(r"\\[a-zA-Z]+|\\.|[$&~{}]|\^(?=\{?[*+?])")
_SIGNS = {
    **dict.fromkeys(_ARROWS.split("|"), "→"),
    **dict.fromkeys(("mid", "vert", "alt", "textbar", "|"), "|"),
    **dict.fromkeys(("epsilon", "varepsilon"), "ε"),
    **dict.fromkeys(("quad", "qquad", ",", ";", ":", " ", "space", "item", "hline"), " "),
    **dict.fromkeys(("left", "right", "big", "Big", "nonumber", "bf", "it", "tt", "rm"), ""),
    **dict.fromkeys(("[", "]", "(", ")", "!"), ""),
    **dict.fromkeys(("dots", "ldots", "cdots"), "…"),
    **{sign: sign for sign in "{}_$&%"},
    "lambda": "λ",
    "Lambda": "Λ",
    "langle": "<",
    "rangle": ">",
    "\\": "\n",
    "ast": "*",
    "times": "×",
    "cdot": "·",
    "div": "÷",
    "le": "≤",
    "leq": "≤",
    "ge": "≥",
    "geq": "≥",
    "ne": "≠",
    "neq": "≠",
    "land": "∧",
    "wedge": "∧",
    "lor": "∨",
    "vee": "∨",
    "neg": "¬",
    "lnot": "¬",
    "lbrace": "{",
    "rbrace": "}",
    "textless": "<",
    "textgreater": ">",
}
_INSIDE_ANGLES = re.compile(r"\\langle(?:\s|\\[,; ])*+(.*?)(?:\s|\\[,; ])*\\rangle")


def unwrap(text: str, suffix: str) -> str | None:
    if suffix != ".tex" and not _is_latex(text):
        return None
    text = respelled(text, _COMMENT, lambda _: "")
    text = _CASES.sub(_as_alternatives, text)
    text = respelled(text, _LAYOUT, lambda _: "")
    text = respelled(text, _BRACKETED_NAME, lambda name: "".join(name.split()))
    text = respelled(text, _CHUNK, _plain)
    return showing(text, rule_paragraphs(text))


def _as_alternatives(cases: re.Match[str]) -> str:
    """The rows of `cases` on one line, between bars. What follows a row's `&` is a remark."""
    rows = [respelled(row, _REMARK, lambda _: "") for row in cases["rows"].split("\\\\")]
    joined = rows[0]
    for row in rows[1:]:
        joined += (" |" if row.strip() and joined.strip() else "  ") + row
    line = " " * len(cases["opening"]) + re.sub(r"[\r\n]", " ", joined)
    return line.ljust(len(cases[0]))


def _is_latex(text: str) -> bool:
    """Only what begins a line counts. In a body, `\\to` is a terminal of a grammar of LaTeX."""
    for found in _TELLING.finditer(text):
        start = max(0, found.start() - 100)
        before = text[start : found.start()].replace("\r", "\n").rpartition("\n")[2]
        if found[0] == "\\begin":
            if not before.strip() and _ENVIRONMENT.match(text, found.start()):
                return True
        elif "->" not in before and _BEFORE_AN_ARROW.fullmatch(before):
            is_angle = found[0] == "\\langle"
            if is_angle != any(map(str.isalnum, before)):
                return True
    return False


def _plain(chunk: str) -> str:
    chunk = _QUOTED.sub(r'"\1"', chunk)
    chunk = _COLOUR.sub(r"\\text", chunk)
    chunk = _INSIDE_ANGLES.sub(r"<\1>", chunk)
    chunk = _PRIMES.sub(lambda found: "'" * len(found[1].replace("\\prime", "'").split()[0]), chunk)
    for _ in range(3):  # One font may be set within another.
        chunk = _FONT.sub(lambda found: _word(found[1], found.start(), found.string), chunk)
    return _COMMAND.sub(_sign, chunk)


def _word(braced: str, start: int, chunk: str) -> str:
    """In a font of its own it is a symbol of its own, with or without a space around it."""
    is_in_angles = chunk.count("<", 0, start) > chunk.count(">", 0, start)
    return braced if is_in_angles or not start or chunk[start - 1] == "[" else f" {braced}"


def _sign(found: re.Match[str]) -> str:
    command = found[0]
    if command[0] != "\\":
        return " " if command in "&~" else ""
    return _SIGNS.get(command[1:], command[1:] if command[1:].isalpha() else f"'{command[1]}'")
