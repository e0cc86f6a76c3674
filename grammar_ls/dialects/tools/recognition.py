"""Which tool's format a file has: by its extension, and then by its content.

This runs on every keystroke in a plain file too. So it looks at little more than the top of the
file, and compiles a pattern only if the text has one of its cues.
"""

import re
from collections.abc import Iterable
from enum import Enum, auto
from functools import lru_cache

from grammar_ls.dialects.tools import signatures
from grammar_ls.dialects.tools.signatures import Signature


class Readable(Enum):
    YACC = auto()
    ANTLR = auto()
    COCO = auto()


_READABLE_SUFFIXES = {
    **dict.fromkeys((".y", ".yy", ".ypp", ".yxx", ".yacc", ".bison"), Readable.YACC),
    **dict.fromkeys((".jay", ".jison", ".mly", ".fsy"), Readable.YACC),
    ".g4": Readable.ANTLR,
    ".atg": Readable.COCO,
}
_CUES = [(cue, index) for index, other in enumerate(signatures.OTHERS) for cue in other.cues]
_MARKDOWN_SUFFIXES = (".md", ".markdown", ".mdx")
_TOP, _TOP_WITH_CODE = 3_000, 32_000
_LEADING_COMMENTS = re.compile(r"(?:\s++|/\*[\s\S]*?\*/|(?://|\#[ \#]|--)[^\r\n]*+)*+")
_PREAMBLES = ("import ", "using ", "package ", "#include", "%{", "options", "use ")

_STRING = r"""(?<!\w)'(?:[^'\\\r\n]|\\[^\r\n]){0,300}+'|"(?:[^"\\\r\n]|\\[^\r\n]){0,300}+\""""
_COMMENT = r"/\*[\s\S]*?(?:\*/|\Z)|\(\*\s[\s\S]*?(?:\*\)|\Z)|(?://|(?<!\S)\#(?!\w))[^\r\n]*+"
_OPENER = r"""['"/(\#]"""
"""Of a string or a comment. Testing for it first makes the search several times quicker."""
_ANTLR_CUE = r"grammar\s+\w+\s*[;/]"
_ANTLR_HEADER = r"\A\s*+(?:(?:lexer|parser|tree)\s+)?grammar\s+\w+\s*;"
_COCO_HEADER = r"(?m)^[ \t]*COMPILER[ \t]+\w++(?![ \t]*[-:=→])"
_SEPARATOR = r"(?:\A|[\r\n}])[ \t]*%%(?!\S)"
_YACC_HEAD = r"(?:\A|[\r\n;])[ \t]*[\w.-]+\s*(?:->[^\r\n;|]{1,200}[^:\s]\s?)?:(?![:=])"
_PLAIN_HEAD = r"(?m)^[ \t]*[^\s%]+[ \t]*(?:::=|->|→|=)"
# A `.grammar` may borrow Yacc's layout. It is Yacc's own once it has code.
_YACC_CODE = (
    r"\{[^{}]{0,500}?(?:\$\$|\$[1-9<]|\w\([^{}()]*\)\s*;)"
    r"|%(?:union|lex|precedence|grmtools)(?![\w-])"
)
_YACC_TYPES = r"%(?:type|token|start)\s*<|%(?:type|define|code)\s"
_YACC_ACTION = r"\{[^{}]{0,500}?\$\$\s*=[^{}]{0,500}\}"


def recognise(text: str, suffix: str) -> Readable | str | None:
    """A format that we read, or the name of one that we do not, or nothing for any other text."""
    if suffix in _MARKDOWN_SUFFIXES or _states_its_notation(text):
        return None
    if suffix in signatures.SUFFIXES:
        return signatures.SUFFIXES[suffix]
    readable = _READABLE_SUFFIXES.get(suffix)
    if readable in (Readable.ANTLR, Readable.COCO):
        return readable
    top = _top(text, is_long=readable is not None)
    if "```" in top and re.search(r"(?m)^```", top):  # Markdown by another name.
        return None
    if likely := _first_match(signatures.WITH_SUFFIX.get(suffix, ()), top):
        return likely
    if readable or "%%" in text:
        if cousin := _first_match(signatures.UNREAD_COUSINS_OF_YACC, top):
            return cousin
        if _is_yacc(text, by_suffix=readable is not None):
            return Readable.YACC
    if "COMPILER" in top and "PRODUCTIONS" in text and re.search(_COCO_HEADER, _code_of(top)):
        return Readable.COCO
    return _by_content(top)


def foreign_code(code: str) -> str | None:
    """The name of the format that the code in a document has, if we do not read it."""
    found = _by_content(_top(code, is_long=False))
    return found if isinstance(found, str) else None


def _top(text: str, is_long: bool) -> str:
    """More of it if there is a licence or code to get past."""
    comments = _LEADING_COMMENTS.match(text, 0, _TOP_WITH_CODE)
    start = comments.end() if comments else 0
    is_long = is_long or text.startswith(_PREAMBLES, start)
    return text[: start + (_TOP_WITH_CODE if is_long else _TOP)]


def _states_its_notation(text: str) -> bool:
    return "%notation" in text and bool(re.search(r"(?:\A|[\r\n])\W*%notation\b", text))


def _is_yacc(text: str, by_suffix: bool) -> bool:
    if by_suffix:  # Unless it is plain rules under a wrong name.
        if re.search(_YACC_HEAD, text) or ("%%" in text and "{" in text):
            return True
        return not re.search(_PLAIN_HEAD, _code_of(text[:_TOP_WITH_CODE]))
    separator = re.search(_SEPARATOR, text)
    if separator is None:
        return False
    declarations = _code_of(text[: min(separator.end(), _TOP_WITH_CODE)])
    rules = _code_of(text[separator.end() : separator.end() + _TOP])
    if not re.search(_YACC_HEAD, rules):
        return False
    is_typed = "{" in rules and re.search(_YACC_TYPES, declarations)
    return bool(is_typed or re.search(_YACC_CODE, declarations + rules))


@lru_cache(maxsize=4)
def _by_content(top: str) -> Readable | str | None:
    if "grammar" in top and re.search(_ANTLR_CUE, top) and re.search(_ANTLR_HEADER, _code_of(top)):
        return _first_match(signatures.BEGIN_AS_ANTLR_DOES, top) or Readable.ANTLR
    cued = {index for line in top.splitlines() for index in _cued_by(line)}
    if tool := _first_match([signatures.OTHERS[index] for index in sorted(cued)], top):
        return tool
    if "$$" in top and re.search(_YACC_HEAD, top) and re.search(_YACC_ACTION, _code_of(top)):
        return Readable.YACC  # Rules that were cut out of their file.
    return None


@lru_cache(maxsize=2048)
def _cued_by(line: str) -> list[int]:
    """Indexes into `signatures.OTHERS`. After a keystroke, all lines but one are known."""
    line = _with_line_feeds(line)
    return [
        index
        for cue, index in _CUES
        if cue in line and all(part in line for part in signatures.OTHERS[index].near)
    ]


def _with_line_feeds(text: str) -> str:
    return "\n" + text.removeprefix("\ufeff").replace("\r", "\n") + "\n"


def _first_match(candidates: Iterable[Signature], top: str) -> str | None:
    for signature in candidates:
        lines = _with_line_feeds(top)
        if not any(cue in lines for cue in signature.cues):
            continue
        text = top if signature.sees_comments else _code_of(top)
        if len(re.findall(signature.pattern, text, re.MULTILINE)) < signature.times:
            continue
        if not signature.unless or not re.search(signature.unless, text, re.MULTILINE):
            return signature.tool
    return None


@lru_cache(maxsize=4)
def _code_of(text: str) -> str:
    """With no comments, with `""` for each string, and with plain line ends."""

    def stand_in(found: re.Match[str]) -> str:
        return '""' if found["string"] else " "

    pattern = f"(?={_OPENER})(?:(?P<string>{_STRING})|{_COMMENT})"
    code = re.sub(pattern, stand_in, text.removeprefix("\ufeff"))
    return code.replace("\r\n", "\n").replace("\r", "\n")
