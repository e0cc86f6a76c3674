"""The regular expressions that cut text into tokens, built for one style."""

import re
from functools import lru_cache
from typing import NamedTuple

from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.style import Style

_RANGE = r"(?:[a-z]-[a-z]|[A-Z]-[A-Z]|A-z|\d-\d|\\[^\r\n])"
# `[a-z_]` is a class, but `[else-part]` and `[n-1]` are not: a class holds no word.
_CLASS = (
    r"\[(?:\*/%?|!-~|[ ]-~)\]|"
    r"\[(?=[^\]\s]{0,4}\+)(?=[^\]\s]{0,4}-)(?!\+/-|-/\+|\+\+|--)[-+*/%&!]{2,5}\]|"
    r"\[(?:[a-zA-Z0-9]\.{2,3}[a-zA-Z0-9]){2,}_?\]|"
    r"\[(?:01234|12345|abcdef|ABCDEF)\w*+\]|"
    rf"\[[ ]*+(?:_[ ,|]++)?{_RANGE}(?:[ ,|]++(?:{_RANGE}|_))*+[ ]*+\]|"
    rf"\[(?:\^[^\]\r\n]{{1,80}}+|(?=[^\]\s]{{0,80}}?(?:{_RANGE}|\#x))(?!['\"])"
    rf"(?:{_RANGE}|\#x[0-9A-Fa-f]+|(?![a-zA-Z]{{2}}(?!-))[^\]\s])++)\]"
)
# With an escape or a lone quote in it, a class may hold anything: `[tbnrf\"']`.
ESCAPED_CLASS = (
    r"\[(?![^\]\s]{0,80}?(?:'[^'\s]*'|\"[^\"\s]*\"))(?=[^\]\s]{0,80}?\\)[^\]\s]{1,80}+\]"
)
_SLASHED = r"/(?![/*])(?=\S*?(?:[\\\[]|\.[*+]))\S++(?<=/)"
_WHOLE_PATTERN = (
    rf"(?:(?<=[>=→:][ \t])|(?<=::=)){_SLASHED}(?=[ \t]*+{p.LINE_END})"
    rf"|(?<=[ \t])(?=/\^){_SLASHED}(?=[ \t]*+{p.LINE_END}|[ \t]++\|)"
)
"""`/\\w+/` as a whole body, or `/^\\w+$/` as a whole alternative, in any notation."""
_HASHED_PATTERN = (
    r"""(?<=[=>:→,(|][ \t])\#(?=.[^'"\s]{0,80}?(?:\[[^'"]|\\[dswu]))"""
    rf"""(?:'[^'\r\n]++'|"[^"\r\n]++")(?=[ \t]*+(?:[;,|)]|{p.LINE_END}))"""
)
"""`#'[a-z]+'` as an operand, which is no comment."""
_ANY_STRING = r"""\"\[\^\"[^\]\r\n]{0,9}\][*+]\"|'\[\^'[^\]\r\n]{0,9}\][*+]'"""
"""The pattern `"[^"]*"`, whose marks quote nothing."""
EBNF_CHARACTERS = regex(
    rf"{ESCAPED_CLASS}|\[(?:01|eE|Ee|xX|Xx|oO|bB|[ ](?:\\\w)++)\]|\#x[0-9A-Fa-f]++\b"
    r"|\\[dwsDWS][*+]"
    r"|(?<!\S)/(?![\s/*])(?:\\[^\r\n]|[^/\r\n]){1,200}+/[a-z]*(?![^\s;])"
)
_EMPTY_WORD = "(?i:epsilon|eps|lambda|empty)"
_EMPTY_COMMAND = (
    r"%empty\b|\$\\(?:varepsilon|epsilon|lambda)\$|(?<!\w)\*(?:empty|epsilon)\*"
    r"|(?<![^\s|→])[%.]EMPTY\b|\{- empty -\}"
    r"|\\(?:varepsilon|epsilon|eps|lambda|L|e(?![ ]*[.-]))\b"
)
_CONTROL = r"\\[nrst](?![ ]*[.-]|\w)|(?<!\S)\\\#(?!\S)"
"""One terminal, unless it is a lambda with its variable."""
_ANGLED_TERMINAL = r"(?<![\w<])<(?:/?\w[\w.-]*+|[^\w\s][^\w\s<>]?|[<>]=)>(?![\w>])"
ANGLED_SIGN = r"<(?:[^\w\s<>][^\w\s<>]?|[<>]=)>(?!>)|(?<!\S)<[<>]>(?!\S)"
_LABEL = r"[^\W\d][\w-]*+"
_ACTIONS = {
    "#": rf"\#\#\w++\#\#|\#\{{[^}}\r\n]*+\}}|\#\d++"
    rf"|\#(?!x[0-9A-Fa-f]+\b){_LABEL}(?:\([\w, ]*+\$[\w,$ ]*+\))?",
    "@": rf"@\{{[^}}\r\n]*+\}}|@{_LABEL}(?:\([\w,]*+\))?",
}
_GAP_COMMENT = rf"{p.LINE_COMMENT}|/\*(?s:.*?)\*/|\(\*(?s:.*?)\*\)"
GAP_COMMENT = regex(_GAP_COMMENT)
"""One that stands between a head and its arrow."""
_NOTHING = "(?!)"


def _line_comment(markers: tuple[str, ...]) -> str:
    usual = {"//": "//", "#": r"(?<!\S)\#|\#(?=[ \t]+\S)"}
    openers = [usual.get(marker, rf"(?<!\S){re.escape(marker)}") for marker in markers]
    return rf"(?:{'|'.join([*openers, '# grammar-ls:'])}){p.REST_OF_LINE}"


def angled_name(style: Style) -> str:
    if style.angles:
        is_padded = " " in style.angles[0] or style.loose_angles
        usual = p.PADDED_ANGLE_NAME if is_padded else p.ANGLE_NAME
        return f"{usual}|{ANGLED_SIGN}" if style.angled_terminals else usual
    usual = p.ANGLE_NAME if style.notation == "ebnf" else f"<{_EMPTY_WORD}>"
    return f"{usual}|{_ANGLED_TERMINAL}" if style.angled_terminals else usual


def _odd_names(heads: frozenset[str]) -> str:
    """Matches just those of `heads` that are no ordinary names, the longest first."""
    odd = sorted((h for h in heads if not re.fullmatch(p.NAME, h)), key=lambda h: (-len(h), h))
    spelled = [r"[ \t]+".join(map(re.escape, head.split())) for head in odd]
    if sum(head[0] == "[" for head in odd) > 1:  # Then these are the file's angles.
        spelled.append(r"\[[^\W\d]\w++\]")
    return rf"(?:{'|'.join(spelled)})(?!(?<=[\w'])(?:[\w'’′]|-\w))" if odd else _NOTHING


def _choice(sign: str) -> str:
    if not sign:
        return _NOTHING
    if sign.isalpha():
        return rf"(?<!\S){sign}(?!\S)"
    return re.escape(sign) + "(?![/*=])"


class Patterns(NamedTuple):
    token: re.Pattern[str]
    head: re.Pattern[str]
    headless_arrow: re.Pattern[str]


@lru_cache(64)
def patterns_of(style: Style) -> Patterns:
    head = _head_pattern(style.arrow, style.odd_heads)
    return Patterns(token_pattern(style), head, _headless_arrow(style.arrow))


@lru_cache(64)
def token_pattern(style: Style) -> re.Pattern[str]:
    """White space, then one token in the group that is named after its kind."""
    angle = angled_name(style)
    keyword = f"{p.TYPED_KEYWORD}|{p.TYPED_TOKEN}"
    name = f"{_odd_names(style.odd_heads)}|{keyword}|{p.NAME}|{angle}"
    characters = f"{_CLASS}|{_WHOLE_PATTERN}|{_HASHED_PATTERN}|{_ANY_STRING}"
    action = _ACTIONS.get(style.actions, _NOTHING)
    choice = _choice(style.choice)
    # A run of ASCII punctuation is one sign, such as `<=`.
    dot = r"|\.(?!\S)" if style.terminator == "." else ""
    run = rf"(?:(?!//|/\*|{angle}|{action}{dot}|{choice})[-!$%&*+./:<=>?@\\^~])++"
    if "//" not in style.comments:
        run = f"//+|{run}"
    if "#" not in style.comments and style.actions != "#":
        name += rf"|\#(?!x[0-9A-F]){_LABEL}"
    sign = rf"(?<!\S)(?:\|\|?=|\|>|<\|)(?!\S)|\|\||{run}"
    if style.notation == "ebnf":
        characters += f"|{EBNF_CHARACTERS.pattern}"
        sign = rf"\.\.=|\.{{2,5}}|[*+?.]|{run}"
    elif style.notation == "letters":
        words = [re.escape(word) for word in sorted(style.empty) if word[1:].isalpha()]
        whole = "|".join([_EMPTY_WORD, *words])
        capital = "|".join([*sorted(style.numbered_letters, reverse=True), "[A-Z]"])
        keywords = "|".join(map(re.escape, sorted(style.keywords))) or _NOTHING
        name = rf"(?:{capital}){p.PRIME}*+|{angle}|(?<![a-z])(?:{whole})(?!\w)"
        name += rf"|(?<![a-z])(?:{keywords})(?![a-z])|id|num|\w"
        characters, sign = _NOTHING, r"\$\$"
    bare_quotes = p.BARE_QUOTES[style.quotes]
    is_quote = f"(?!{_ANY_STRING})" + (f"(?![{bare_quotes}])" if bare_quotes else "")
    string, unclosed = f"{is_quote}(?:{p.STRING})", f"{is_quote}[{p.QUOTES}]{p.REST_OF_LINE}"
    return re.compile(
        rf"{p.SPACE}*+(?:(?!{choice})(?:(?P<name>{name})|(?P<string>{string})|(?P<characters>{characters})"
        rf"|(?P<action>{action})|(?P<comment>{_line_comment(style.comments)})"
        rf"|(?P<block>/\*|\(\*|%\{{)"
        rf"|(?P<prec>%prec[ \t]+(?:{p.STRING}|[^\s|;]+))|(?P<unclosed>{unclosed})"
        rf"|(?P<control>[\x00-\x08\x0e-\x1b\x7f\ud800-\udfff]++)"
        rf"|(?P<sign>{_EMPTY_COMMAND}|{_CONTROL}|{sign}|[^{p.BARS}](?:\ufe0f|\u200d\S)*+))"
        rf"|(?P<bar>{choice}|[{p.BARS}]))"
    )


def any_arrow(usual: str | None) -> str:
    """The arrows of every file, and this file's own."""
    if usual == "::=":
        return f"{p.MISTYPED_ARROW}|{p.ARROW}"
    if usual is None or usual in p.ARROWS:
        return p.ARROW
    own = re.escape(usual) + (r"(?!\w)" if usual[-1].isalnum() else "")
    return f"{own}|{p.ARROW}"


@lru_cache(64)
def _head_pattern(arrow: str, odd_heads: frozenset[str]) -> re.Pattern[str]:
    return re.compile(
        rf"{p.SPACE}*+(?:(?P<number>{p.RULE_NUMBER}){p.BLANK}*+)?"
        rf"(?P<head>{_odd_names(odd_heads)}|{p.PRIMED_HEAD}|{p.NAME}|{p.PADDED_ANGLE_NAME})"
        rf"(?P<gap>(?:{p.SPACE}++|{_GAP_COMMENT})*+)(?P<arrow>{any_arrow(arrow)})"
    )


def _headless_arrow(arrow: str) -> re.Pattern[str]:
    """A line that goes on with the rule above: by an arrow, or by a number and a bar."""
    arrows = "->|→" if arrow in ("->", "→") else re.escape(arrow) + "(?!=)"
    return regex(
        rf"{p.BLANK}*+[\r\n]{p.SPACE}*+(?:(?P<number>{p.RULE_NUMBER}){p.BLANK}*+)?"
        rf"(?:(?P<arrow>{arrows})|(?(number)(?=\|)|(?!)))"
    )
