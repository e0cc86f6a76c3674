"""Which sign or word is the empty string.

The two readings of a sign compete on the grammar that they give. It is empty if lists could not
end without it, or if it stands alone in several rules and nowhere else. It is a terminal among
other symbols, in a list of its like (`+ | - | ^`), and in a file that has its own `ε`.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple
from unicodedata import normalize

from grammar_ls.dialects.plain.facts import (
    Alone,
    Alternative,
    Among,
    Clue,
    Evidence,
    Fact,
    Head,
    Shape,
)
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import CloseCall

_PLAINLY = frozenset(
    {
        *(
            "Ɛ",
            "Є",
            "є",
            "Ԑ",
            "ԑ",
            "ℇ",
            "Λ",
            "ƛ",
            "έ",
            "\\L",
            "\\e",
            "\\lambda",
            "空",
            "空串",
            "пусто",
        ),
        *("vazio", "vazia", "vacio", "vacío", "vacia", "vacía", "vide", "rien", "vuoto"),
        *("\uf065", "\uf06c"),  # The `ε` and `λ` of Word's font Symbol.
        *("lamda", "landa", "lambada", "lamba"),
        *("tk_eps", "tk_epsilon", "t_epsilon", "empty_string", "empty-string", "empty string"),
    }
)
"""Nobody has these as terminals."""
_LIKE_EPSILON = regex(r"[eé]p+[ie]?s+[iyeo]{0,2}l+[iy]?[oa]n|e[sp]{2}ilon")
"""Nor this word, however they spell it."""
_OFTEN = frozenset(
    {"^", "$", "~", "@", "&", "?", "??", "e", "∧"}
    | {"∈", "∊", "€", "£", "∅", "Ø", "ø", "Φ", "φ", "ξ", "∑", "Σ"}
)
_SELDOM = frozenset(
    {
        "null",
        "nil",
        "none",
        "nothing",
        "nada",
        "nulo",
        "leer",
        "_",
        "!",
        "%",
        "-",
        "--",
        "*",
        "E",
        "ep",
        *("§", "¢", "nullstr", "null_str"),
        " ",
    }
)
"""These are more often terminals."""
_NEXT_TO_E = "d"
"""In a file whose terminals are `a`, `b`, `c` and `d`, so is `e`."""
_MAY_BE_LEFT_OUT = regex(r"(?i)opt|tail|rest|more|prime|else|args|params|'")
"""The name of a rule that would have an empty alternative."""
_ANYWHERE = frozenset({*p.EMPTY_SIGNS, "''", '""'})
_CLOSERS = frozenset(p.BRACKETS.values())
_WATCHED = frozenset({*_OFTEN, *_SELDOM, _NEXT_TO_E, "' '", '" "'})


@lru_cache(1024)
def _core(spelling: str) -> str:
    """Without angles or quotes; in lower case, if it is a word."""
    if len(spelling) > 2 and (spelling[0] in "<⟨" or spelling[0] in p.QUOTES):
        spelling = spelling[1:-1].strip() or " "
    if len(spelling) == 1 and spelling > "\uffff" and normalize("NFKC", spelling) in ("ε", "λ"):
        return "Λ"  # One of the alphabets of mathematics, which are as plain as this.
    return spelling.lower() if len(spelling) > 2 else spelling


@lru_cache(1024)
def _is_candidate(spelling: str) -> bool:
    core = _core(spelling)
    if spelling[0] in p.QUOTES and (core in p.EMPTY_SIGNS or core in p.EMPTY_WORDS):
        return True
    return core in _WATCHED or _is_plainly_empty(core)


def _is_plainly_empty(core: str) -> bool:
    return core in _PLAINLY or (core != "epsilon" and bool(_LIKE_EPSILON.fullmatch(core)))


def facts(rule: str, alternatives: list[list[Token]]) -> Iterator[Fact]:
    angled = f"<{rule}>"
    shapes: set[Shape] = set()
    for tokens in alternatives:
        texts = [token.text for token in tokens]
        is_in_a_group = len(texts) > 1 and texts[1] in _CLOSERS
        if is_in_a_group and (texts[0] == "e" or _is_plainly_empty(texts[0])):
            texts = texts[:1]  # The last alternative of a group.
        if len(texts) > 1:
            is_recursive = rule in texts or angled in texts or _has_glued(texts, rule)
            shapes.add(Shape.RECURSIVE if is_recursive else Shape.OTHER)
            if not _WATCHED.isdisjoint(texts) or "λ" in texts:
                yield from _among(texts)
        elif not texts or texts[0] in _ANYWHERE or texts[0] == "#":
            yield Clue.EMPTY
            if texts == ["λ"]:
                yield Alone("λ", rule)
        elif tokens[0].kind == "name" and _core(texts[0]) in p.EMPTY_WORDS:
            yield Clue.EMPTY
        elif _is_candidate(texts[0]) and texts[0] != rule:
            yield Alone(texts[0], rule)
            if texts[0] in (_NEXT_TO_E, "-", "--", "*", "%", "!"):
                shapes.add(_shape_of_one(tokens[0], rule))
        else:
            shapes.add(_shape_of_one(tokens[0], rule))
            if len(rule.rstrip("'")) == 1 and not texts[0].islower():  # As `dAe`, in `letters`.
                yield from (
                    Among(letter) for letter in "de" if letter in texts[0].replace("id", "")
                )
    for shape in shapes:
        yield Alternative(rule, shape)


def _has_glued(texts: list[str], rule: str) -> bool:
    return rule[0].isupper() and len(rule.rstrip("'")) == 1 and texts[-1].endswith(rule)


def _shape_of_one(token: Token, rule: str) -> Shape:
    core = _core(token.text)
    if token.kind != "name":
        return Shape.OTHER if core[:1].isalnum() else Shape.SIGN
    if len(core) == 1:
        return Shape.LETTER if core.islower() else Shape.OTHER
    is_glued = rule.isupper() and len(rule.rstrip("'")) == 1 and rule in token.text
    return Shape.RECURSIVE if is_glued else Shape.OTHER


def _among(texts: list[str]) -> Iterator[Fact]:
    if "λ" in texts[:-1] and texts[texts.index("λ") + 1] not in (")", "]", "}", ",", ";"):
        yield Clue.LAMBDA_BINDS
    for text in texts[:-1] if texts[-1] == "$" else texts:  # `S' -> S $` is the end of input.
        if text in _WATCHED:
            yield Among(text)


class Verdict(NamedTuple):
    is_empty: bool
    is_sure: bool


class Empties(NamedTuple):
    spellings: frozenset[str]
    close_calls: list[CloseCall]


def guess(evidence: Evidence) -> Empties:
    rules: dict[str, list[str]] = {}
    for alone in evidence.of(Alone):
        if alone.spelling not in ("λ", _NEXT_TO_E) and not _has_a_rule(alone.spelling, evidence):
            rules.setdefault(alone.spelling, []).append(alone.rule)
    spellings, close_calls = set(), []
    for spelling in sorted(rules):
        is_empty, is_sure = _verdict(spelling, rules[spelling], evidence)
        if is_empty:
            spellings.add(spelling)
        if not is_sure:
            kind = "taken-as-empty" if is_empty else "maybe-empty"
            close_calls.append(CloseCall(kind, spelling, (spelling,), min(rules[spelling])))
    return Empties(frozenset(spellings), close_calls)


def _has_a_rule(spelling: str, evidence: Evidence) -> bool:
    return spelling[0] not in p.QUOTES and evidence[Head(p.name_of(spelling))] > 0


def _verdict(spelling: str, rules: list[str], evidence: Evidence) -> Verdict:
    def has(rule: str, *shapes: Shape) -> bool:
        return any(evidence[Alternative(rule, shape)] for shape in shapes)

    core, is_quoted = _core(spelling), spelling[0] in p.QUOTES
    if _is_plainly_empty(core) and not (is_quoted and core.isalpha()):
        return Verdict(True, True)
    peer = Shape.LETTER if core[0].isalpha() else Shape.SIGN
    telling = [rule for rule in rules if has(rule, *Shape) and not has(rule, peer)]
    others = (Shape.LETTER, Shape.OTHER) if core in _SELDOM else set(Shape) - {Shape.RECURSIVE}
    lists = [rule for rule in rules if has(rule, Shape.RECURSIVE) and not has(rule, *others)]
    is_a_lone_sign = peer == Shape.SIGN and not is_quoted and not evidence[Among(spelling)]
    if is_a_lone_sign and len(lists) > 2 + 2 * evidence[Clue.EMPTY]:
        return Verdict(True, True)
    if 2 * evidence[Clue.EMPTY] > len(telling):
        is_like_a_slip = spelling == "e" and len(telling) > 1 and not evidence[Among(spelling)]
        is_like_a_slip = is_like_a_slip or (is_a_lone_sign and core in _OFTEN and len(telling) > 2)
        is_like_a_slip = is_like_a_slip or (core in ("null", "nil") and len(lists) > 1)
        return Verdict(False, not (is_like_a_slip or (core in ("∈", "∊", "€") and lists)))
    if among := evidence[Among(spelling)]:
        is_mostly_alone = len(telling) > 2 * among and core in _OFTEN
        is_mostly_alone = is_mostly_alone or (len(telling) > 5 * among and len(lists) > 1)
        is_empty = is_mostly_alone and (len(lists) > 1 or len(telling) > 5 * among)
        return Verdict(is_empty, core == " " or (len(lists) < 2 and not is_mostly_alone))
    if core not in _OFTEN or is_quoted:
        if len(lists) > 1:
            return Verdict(True, len(rules) > 2)
        is_odd = core in p.EMPTY_SIGNS or core in p.EMPTY_WORDS
        if is_odd:
            return Verdict(bool(lists), not lists and not telling)
        if is_quoted and not core.isalpha():
            return Verdict(False, not lists and (core != " " or len(telling) < 2))
        is_expected = core.isalpha() and any(map(_MAY_BE_LEFT_OUT.search, telling))
        return Verdict(False, not lists and len(telling) < 3 and not is_expected)
    if core == "e":
        has_d = evidence[Among(_NEXT_TO_E)] or any(
            alone.spelling == _NEXT_TO_E for alone in evidence.of(Alone)
        )
        if has_d or len(telling) < 2:
            return Verdict(False, bool(has_d) and len(telling) < 2)
        return Verdict(True, len(telling) > 2 and bool(lists))
    if len(telling) > 1:
        return Verdict(True, bool(lists) or len(telling) > 2)
    if telling:
        return Verdict(core in ("$", "∈", "∊") or bool(lists), False)
    return Verdict(False, core not in p.MAYBE_EMPTY or (len(rules) == 1 and has(rules[0], peer)))


def lambda_is_terminal(evidence: Evidence) -> bool:
    """As in the lambda calculus: it has symbols after it, and never stands alone."""
    is_alone = any(alone.spelling == "λ" for alone in evidence.of(Alone))
    return evidence[Clue.LAMBDA_BINDS] > 0 and not is_alone
