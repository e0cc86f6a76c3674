"""What is usual for the well-known operators."""

from typing import NamedTuple

from grammar_ls.syntax.rules import text_of


class Convention(NamedTuple):
    rank: int
    """A higher one binds more tightly."""
    role: str
    """A word for the rule of this level."""
    letters: str
    """What a textbook may call that rule, the best first."""
    associativity: str
    spellings: str


# Loosest first. Words are compared without case, so they also cover tokens such as PLUS.
_TABLE = (
    ("construct", "O", "right", ""),
    ("sequence", "L", "left", "; , semi comma"),
    ("assign", "A", "right", "= := <- += -= *= /= assign"),
    ("choice", "C", "right", "?"),
    ("iff", "B", "left", "<-> <=> ↔ ⇔ iff"),
    ("implies", "I", "right", "-> => → ⇒ implies"),
    ("or", "D", "left", "|| ∨ or"),
    ("and", "C", "left", "&& ∧ and"),
    ("not", "N", "right", ""),
    ("bit or", "O", "left", "| ∪ xor"),
    ("bit and", "A", "left", "& ∩"),
    ("equality", "Q", "left", "== != <> ≠ eq ne neq"),
    ("comparison", "RC", "left", "< > <= >= ≤ ≥ lt gt le ge relop"),
    ("shift", "H", "left", "<< >> >>>"),
    ("sum", "SA", "left", "+ - − plus minus dash add sub addop"),
    ("product", "TM", "left", "* / % × ÷ · // times star slash mul mult div divide mod mulop"),
    ("unary", "U", "right", ""),
    ("power", "P", "right", "^ ** ↑ pow power"),
    ("chain", "TC", "left", ""),
    ("postfix", "P", "left", ""),
    ("primary", "FA", "left", ""),
)
BY_ROLE = {row[0]: Convention(rank, *row) for rank, row in enumerate(_TABLE)}
_INFIX = {word: c for c in BY_ROLE.values() for word in c.spellings.split()}
_POSTFIX_TOKENS = ("dot", "lparen", "lbrack", "lbracket", "inc", "dec")


def is_sign(terminal: str) -> bool:
    return not any(map(str.isalnum, text_of(terminal)))


def infix(terminal: str) -> Convention | None:
    return _INFIX.get(text_of(terminal).lower())


def equals_compares(infixes: list[str]) -> bool:
    """Whether `=` is among these operators as it is in Pascal and SQL."""
    words = {text_of(terminal).lower() for terminal in infixes}
    usual = {infix(terminal) for terminal in infixes}
    has_comparisons = BY_ROLE["comparison"] in usual or BY_ROLE["equality"] in usual
    return has_comparisons and "=" in words and words.isdisjoint(("==", "eq"))


def prefix(terminal: str) -> Convention | None:
    if text_of(terminal).lower() in ("not", "¬"):
        return BY_ROLE["not"]
    return BY_ROLE["unary"] if is_sign(terminal) or infix(terminal) else None


def postfix(terminal: str, is_alone: bool) -> Convention | None:
    """`is_alone` is false for the first token of `[ i ]` or `. name`."""
    if is_sign(terminal) or text_of(terminal).lower() in _POSTFIX_TOKENS:
        return BY_ROLE["postfix"]
    is_test = not is_alone and text_of(terminal).lower() in ("is", "in", "instanceof")
    return BY_ROLE["comparison"] if is_test else None
