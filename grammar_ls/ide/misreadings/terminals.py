"""Terminals that no author is likely to have meant. They are what a misreading leaves behind."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from string import ascii_lowercase
from unicodedata import category, normalize

from grammar_ls.ide.misreadings import MOST_RULES_SEARCHED
from grammar_ls.ide.occurrences import first_use
from grammar_ls.model.grammar import Nonterminal
from grammar_ls.model.source import Source
from grammar_ls.model.token_classes import usual_pattern
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.rules import END, is_terminal, terminal, text_of
from grammar_ls.syntax.tree import Problem

_WORD = regex(r"(?<![a-z])(?:[a-z]{4,}|if(?![a-z]))")
_LETTER_NAME = regex(r"[A-Z](?:\d|_[A-Z\d])?'*")
_GLUED_PART = regex(r"[A-Z](?:\d|_[A-Z\d])?'*|id|num|.")
_OPERATOR = regex(
    r"[-+*/%&|^~!<>=:.?@$]=?|([-+*/&|<>=:.?@$!%^~])\1{1,2}=?|[<>=!:.-]{2,3}|[<?/%*][<>?/%*]"
)
_OPTIONAL = regex(r"(.{2,}?)(?:[-_]?opt|[-_]OPT|Opt|ₒₚₜ)|opt[-_](.{2,})")
_INDEXED = regex(r"(\D+?)_?[0-9₀-₉]")
_FEWEST_QUOTED_SIGNS, _FEWEST_EMPTY_RULES = 4, 3
_OTHER_BARS = ("/", "or", "!", "||", "ou")
_RULES_SAMPLED = 24


def odd_terminals(source: Source) -> Iterator[tuple[str, Problem]]:
    """Each doubt with the rule that it is about."""
    tree, spellings = source.tree, source.spellings
    if tree.stated.empty is None and not tree.style.empty:
        yield from _unknown_word_for_empty(source)
        yield from _unknown_sign_for_empty(source)
        yield from _lone_character(source)
    if len(tree.rules) <= MOST_RULES_SEARCHED and not source.broken:
        bare = [t for t in source.grammar.terminals if spellings[t] == text_of(t) and t != END]
        bare = [symbol for symbol in bare if symbol not in source.declarations.tokens]
        yield from _odd_signs(source, [symbol for symbol in bare if _is_sign(text_of(symbol))])
        yield from _marked_rules(source, bare)
        yield from _glued_rules(source, bare)
    if tree.stated.notation:
        return
    yield from _quoted_rule(source)
    yield from _other_bar(source)
    if tree.style.notation != "letters":
        yield from _glued_letters(source)
    elif word := _spelled_word(source):
        first = source.grammar.names[0]
        yield first, Problem("words-as-letters", *source.span(first), (word,))


def _odd_signs(source: Source, signs: list[str]) -> Iterator[tuple[str, Problem]]:
    if not signs or quotes_its_signs(source):  # There, any bare sign raises a doubt.
        return
    for symbol in signs:
        if _is_garble(text_of(symbol)):
            yield _at_first_use(source, symbol, "odd-sign", (text_of(symbol),))
    if source.tree.style.notation != "bnf":
        return
    for opener, closer in p.BRACKETS.items():
        for one, other in (opener, closer), (closer, opener):
            if terminal(one) in signs and terminal(other) not in source.spellings:
                yield _at_first_use(source, terminal(one), "lone-bracket", (one, other))


def _marked_rules(source: Source, bare: list[str]) -> Iterator[tuple[str, Problem]]:
    """A rule's name with more to it, as `args_opt`, `e1` and `E.val`."""
    names = source.tree.scope.names
    for symbol in bare:
        if (stem := _optional_stem(text_of(symbol))) in names:
            yield _at_first_use(source, symbol, "option-as-terminal", (text_of(symbol), stem))
        if (stem := _dotted_stem(text_of(symbol))) in names:
            yield _at_first_use(source, symbol, "dotted-rule", (text_of(symbol), stem))
    indexed = [symbol for symbol in bare if _indexed_stem(text_of(symbol)) in names]
    if len(indexed) > 1:  # One alone is more likely a rule that is yet to be written.
        word = text_of(indexed[0])
        yield _at_first_use(source, indexed[0], "index-as-terminal", (word, _indexed_stem(word)))


def _glued_rules(source: Source, bare: list[str]) -> Iterator[tuple[str, Problem]]:
    """`DN` for `D N`, in a file whose other names are words."""
    names = source.tree.scope.names
    for symbol in bare:
        word = text_of(symbol)
        if word.isupper() and word[0] in names and word[1:] in names and not usual_pattern(word):
            yield _at_first_use(source, symbol, "glued-rules", (word, f"{word[0]} {word[1:]}"))


def _unknown_word_for_empty(source: Source) -> Iterator[tuple[str, Problem]]:
    """A terminal that is the only way out of several lists, and never stands beside a symbol."""
    rules = source.grammar.rules
    if len(rules) > MOST_RULES_SEARCHED or any(() in rule.bodies for rule in rules.values()):
        return
    exits: Counter[str] = Counter()
    for name, rule in rules.items():
        ends = [body for body in rule.bodies if name not in body]
        if len(ends) == 1 < len(rule.bodies) and len(ends[0]) == 1 and is_terminal(ends[0][0]):
            exits[ends[0][0]] += 1
    for symbol, count in exits.most_common(1):
        spelling = source.spellings[symbol]
        is_among = any(symbol in b and len(b) > 1 for rule in rules.values() for b in rule.bodies)
        is_word = (len(spelling) > 1 and spelling.isalpha()) or not spelling.isascii()
        if count > 1 and is_word and not is_among and not usual_pattern(spelling):
            yield _at_first_use(source, symbol, "maybe-empty", (spelling,))


def _unknown_sign_for_empty(source: Source) -> Iterator[tuple[str, Problem]]:
    """The `0` in `list -> item list | item | 0`, where a list could already end."""
    rules = source.grammar.rules
    if len(rules) > MOST_RULES_SEARCHED:
        return
    for name, rule in rules.items():
        if len(rule.bodies) != 3 or len(rule.bodies[2]) != 1 or len(rule.terminals) > 2:
            continue
        shorter, longer = sorted(rule.bodies[:2], key=len)
        (last,) = rule.bodies[2]
        is_list = len(shorter) == 1 and set(longer) >= {name, *shorter} and shorter[0] in rules
        spelling = source.spellings.get(last, "") if is_terminal(last) else ""
        if is_list and len(spelling) == 1 and not spelling.isalpha() and last != END:
            yield _at_first_use(source, last, "maybe-empty", (spelling,))


def _lone_character(source: Source) -> Iterator[tuple[str, Problem]]:
    """One that is an alternative of several rules and no more, where nothing else is empty."""
    rules = source.grammar.rules.values()
    if len(rules) > MOST_RULES_SEARCHED or any(() in rule.bodies for rule in rules):
        return
    lasts = Counter(rule.bodies[-1] for rule in rules if _has_one_lone_terminal(rule))
    for (symbol,), count in lasts.most_common(1):
        spelling = source.spellings[symbol]
        is_character = len(spelling) == 1 and spelling not in ascii_lowercase
        is_among = any(symbol in b and len(b) > 1 for rule in rules for b in rule.bodies)
        if count >= _FEWEST_EMPTY_RULES and is_character and not is_among and symbol != END:
            yield _at_first_use(source, symbol, "maybe-empty", (spelling,))


def _has_one_lone_terminal(rule: Nonterminal) -> bool:
    """As the last of several alternatives."""
    lone = [body for body in rule.bodies if len(body) == 1 and is_terminal(body[0])]
    return len(rule.bodies) > 1 and lone == [rule.bodies[-1]]


def _quoted_rule(source: Source) -> Iterator[tuple[str, Problem]]:
    """In `' Letter '` and `"<letter>"`, the quotes may themselves be the terminals."""
    names = source.tree.scope.names
    if len(names) > MOST_RULES_SEARCHED:
        return
    for symbol in source.grammar.terminals:
        if symbol[1:2] not in (" ", "<", "＜") or source.spellings[symbol][0] not in p.QUOTES:
            continue
        text = text_of(symbol)
        is_padded = text[0] == text[-1] == " "
        if not is_padded and not source.tree.style.angles:
            continue
        for word in text.split():
            if p.name_of(normalize("NFKC", word)) in names:
                yield _at_first_use(source, symbol, "quoted-rule", (source.spellings[symbol], word))
                return


def _spelled_word(source: Source) -> str | None:
    tree = source.tree
    for definition in tree.block_index:
        for word in _WORD.findall(tree.snippet(tree.span(definition))):
            is_run = word in "abcdefghijklmnopqrstuvwxyz" or len(set(word)) < min(len(word), 4)
            if not is_run and word not in p.EMPTY_WORDS:
                return str(word)
    return None


def _glued_letters(source: Source) -> Iterator[tuple[str, Problem]]:
    """`aA` or `TE'`, where one spaced alternative has kept a file from being `letters`."""
    names = source.tree.scope.names
    sample = source.grammar.names[:_RULES_SAMPLED]
    if 4 * sum(not _LETTER_NAME.fullmatch(name) for name in sample) > len(sample):
        return
    for symbol in source.grammar.terminals:
        word = text_of(symbol)
        if source.spellings[symbol][0] in p.QUOTES or symbol in source.declarations.tokens:
            continue
        parts = [
            piece
            for part in _GLUED_PART.findall(word)
            for piece in ([part] if part in names or not part[1:].isdigit() else part)
        ]
        capitals = [part for part in parts if part[0].isupper()]
        is_word = re.search("[a-z]{3}", word.replace("num", "").replace("id", ""))
        if len(parts) > 1 and capitals and names.issuperset(capitals) and not is_word:
            yield _at_first_use(source, symbol, "glued-letters", (word, " ".join(parts)))
            return


def _other_bar(source: Source) -> Iterator[tuple[str, Problem]]:
    """A sign that some write for a choice, in a file that has no other way to write one."""
    tree, rules = source.tree, source.grammar.rules.values()
    for sign in _OTHER_BARS:
        if source.spellings.get(terminal(sign)) != sign:
            continue
        if tree.style.notation == "letters" and sign == "/":
            has_choices = any(len(definition.nodes) > 1 for definition in tree.block_index)
            has_choices = has_choices or any(("'/'",) in rule.bodies for rule in rules)
        else:
            has_choices = any(len(rule.bodies) > 1 for rule in rules)
            has_choices = has_choices or len(source.users(terminal(sign))) < 2
        if not has_choices:
            yield _at_first_use(source, terminal(sign), "slash-as-terminal", (sign,))


def _at_first_use(
    source: Source, symbol: str, kind: str, details: tuple[str, ...]
) -> tuple[str, Problem]:
    use = first_use(source, symbol)
    return use.rule or "", Problem(kind, *use.span, details)


def quotes_its_signs(source: Source) -> bool:
    """Whether a bare sign in this file is an exception."""
    style = source.tree.style
    if style.notation != "ebnf" or style.bare_signs:
        return False
    signs = [symbol for symbol in source.grammar.terminals if _is_sign(text_of(symbol))]
    return sum(source.spellings[sign][0] in p.QUOTES for sign in signs) >= _FEWEST_QUOTED_SIGNS


@lru_cache(4096)
def _is_sign(text: str) -> bool:
    return not any(character.isalnum() or character == "_" for character in text)


@lru_cache(1024)
def _is_garble(sign: str) -> bool:
    """An escape, punctuation of prose, or signs that have run together."""
    if not sign.isascii():
        is_wide = normalize("NFKC", sign).isascii()
        return category(sign[0]) == "Po" and not is_wide and sign not in "·•"
    return len(sign) > 1 and "|" not in sign and not _OPERATOR.fullmatch(sign)


@lru_cache(4096)
def _optional_stem(word: str) -> str:
    found = _OPTIONAL.fullmatch(word) if "opt" in word.lower() or not word.isascii() else None
    return found[1] or found[2] if found else ""


def _dotted_stem(word: str) -> str:
    stem, _, rest = word.partition(".")
    return stem if rest else ""


def _indexed_stem(word: str) -> str:
    found = _INDEXED.fullmatch(word) if word[-1].isdigit() else None
    return found[1] if found else ""
