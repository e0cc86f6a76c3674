"""Terminals that hold the name of a rule, or are letters where words were meant."""

import re
from collections.abc import Iterator
from functools import lru_cache
from unicodedata import normalize

from grammar_ls.analysis.verdict import Analysis
from grammar_ls.ide.misreadings import MOST_RULES_SEARCHED
from grammar_ls.ide.misreadings.placing import at_first_use, bare_terminals
from grammar_ls.model.source import Source
from grammar_ls.model.token_classes import usual_pattern
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.rules import is_terminal, terminal, text_of
from grammar_ls.syntax.tree import Problem, Span
from grammar_ls.syntax.words import KEYWORDS, TYPE_NAMES

_WORD = regex(r"(?<![a-z])(?:[a-z]{4,}|if(?![a-z]))")
_LETTER_NAME = regex(r"[A-Z](?:\d|_[A-Z\d])?'*")
_GLUED_PART = regex(r"[A-Z](?:\d|_[A-Z\d])?'*|id|num|.")
_OPTIONAL = regex(r"(.{2,}?)(?:[-_]?opt|[-_]OPT|Opt|ₒₚₜ)|opt[-_](.{2,})")
_INDEXED = regex(r"(\D+?)_?[0-9₀-₉]")
_ANGLED = regex("[<＜].+[>＞]")
_CLASS = regex(r"\[[^\]\s]{0,20}(?:a-[fz]|A-[FZ]|[01]-[79])")
_RULES_SAMPLED = 24
_FEWEST_GLUED_AMONG_WORDS = 3
_FEWEST_QUOTED_KEYWORDS = 4


def odd_names(source: Source, analysis: Analysis) -> Iterator[tuple[str, Problem]]:
    """Each doubt with the rule that it is about."""
    tree, bare = source.tree, bare_terminals(source)
    yield from _marked_rules(source, bare)
    yield from _glued_rules(source, bare)
    yield from _keyword_and_token(source)
    if tree.stated.notation:
        return
    yield from _quoted_rule(source, analysis)
    yield from _quoted_pattern(source)
    yield from _described_rule(source, bare)
    if tree.style.notation != "letters":
        yield from _glued_letters(source)
    elif word := _spelled_word(source):
        first = source.grammar.names[0]
        yield first, Problem("words-as-letters", *source.span(first), (word,))


def _marked_rules(source: Source, bare: list[str]) -> Iterator[tuple[str, Problem]]:
    """A rule's name with more to it, as `args_opt`, `e1` and `E.val`."""
    names = source.tree.scope.names
    bare = list(filter(_may_be_marked, bare))
    for symbol in bare:
        if (stem := _optional_stem(text_of(symbol))) in names:
            yield at_first_use(source, symbol, "option-as-terminal", (text_of(symbol), stem))
        if (stem := _dotted_stem(text_of(symbol))) in names:
            yield at_first_use(source, symbol, "dotted-rule", (text_of(symbol), stem))
        elif stem and (last := text_of(symbol).rpartition(".")[2]) in names:
            yield at_first_use(source, symbol, "dotted-rule", (text_of(symbol), last))
        elif stem.isidentifier() and terminal(stem) in source.spellings:
            yield at_first_use(source, symbol, "dotted-terminal", (text_of(symbol), stem))
    indexed = [symbol for symbol in bare if _indexed_stem(text_of(symbol)) in names]
    # One alone is more likely a rule that is yet to be written.
    if len(indexed) > 1 or any(_indexes_its_head(source, symbol) for symbol in indexed):
        word = text_of(indexed[0])
        yield at_first_use(source, indexed[0], "index-as-terminal", (word, _indexed_stem(word)))


def _indexes_its_head(source: Source, symbol: str) -> bool:
    """`E -> E1 + T`, as the rules of an attribute grammar are written."""
    stem = _indexed_stem(text_of(symbol))
    if len(stem) != 1 or not text_of(symbol).endswith("1") or source.users(symbol) != [stem]:
        return False
    return all(len(body) > 2 for body in source.grammar.rules[stem].bodies if symbol in body)


def _glued_rules(source: Source, bare: list[str]) -> Iterator[tuple[str, Problem]]:
    """`DN` for `D N`, in a file whose other names are words."""
    names = source.tree.scope.names
    for symbol in bare:
        word = text_of(symbol)
        if word.isupper() and word[0] in names and word[1:] in names and not usual_pattern(word):
            yield at_first_use(source, symbol, "glued-rules", (word, f"{word[0]} {word[1:]}"))


def _keyword_and_token(source: Source) -> Iterator[tuple[str, Problem]]:
    """The keyword `"string"` and the token `string` are one terminal, which few authors mean."""
    if len(source.tree.rules) > MOST_RULES_SEARCHED or source.broken:
        return
    first = source.spellings
    candidates = set(filter(_names_a_type, source.grammar.terminals))
    candidates.update(map(terminal, source.tree.scope.lexical))
    for symbol in sorted(candidates):
        for spelling in source.spellings_of(symbol):
            if spelling == first[symbol]:
                continue
            word = text_of(symbol)
            quoted = sum(way[0] in p.QUOTES for way in (spelling, first[symbol]))
            if word in source.tree.scope.lexical:
                is_both = quoted == 1 or (not quoted and word in source.tree.style.keywords)
            else:
                is_both = quoted < 2 and word.lower() in TYPE_NAMES
            if is_both and len(word) > 1:
                yield at_first_use(source, symbol, "keyword-and-token", (first[symbol], spelling))


def _quoted_rule(source: Source, analysis: Analysis) -> Iterator[tuple[str, Problem]]:
    """In `' Letter '` and `"<letter>*"`, the quotes may themselves be the terminals."""
    names, spellings = source.tree.scope.names, source.spellings
    if len(names) > MOST_RULES_SEARCHED:
        return
    for symbol in source.grammar.terminals:
        if spellings[symbol][0] not in p.QUOTES or not (" " in symbol or _ANGLED.search(symbol)):
            continue
        text = normalize("NFKC", text_of(symbol))
        has_tags = any(other.startswith("'</") for other in source.grammar.terminals)
        words = re.findall(p.ANGLE_NAME, text) if source.tree.style.angles and not has_tags else []
        is_padded = text[0] == text[-1] == " "
        is_phrase = all(map(str.isalpha, text.split())) and not names.issuperset(text.split())
        for word in text.split():
            is_unused = word in source.grammar.rules and word not in analysis.reachable
            is_unused = is_unused and not is_phrase
            if is_padded or (is_unused and word not in KEYWORDS):
                words.append(word)
        if word := next((word for word in words if p.name_of(word) in names), ""):
            yield at_first_use(source, symbol, "quoted-rule", (spellings[symbol], word))
            return


def _quoted_pattern(source: Source) -> Iterator[tuple[str, Problem]]:
    """`"[a-z]+"`, which would match just that text."""
    if "[" not in source.tree.text or len(source.tree.rules) > MOST_RULES_SEARCHED:
        return
    for symbol in source.grammar.terminals:
        if "[" in symbol and _CLASS.search(symbol) and symbol not in source.declarations.tokens:
            yield at_first_use(source, symbol, "quoted-pattern", (source.spellings[symbol],))


def _described_rule(source: Source, bare: list[str]) -> Iterator[tuple[str, Problem]]:
    """`id ::= a plain word`, in a file that quotes its keywords."""
    words = {symbol for symbol in bare if text_of(symbol).isalpha() and text_of(symbol).islower()}
    words -= set(map(terminal, source.tree.scope.lexical))
    articles = words & {"'a'", "'an'"}
    if len(words) < 2 and not articles:
        return
    quoted = [t for t in source.grammar.terminals if source.spellings[t][0] in p.QUOTES]
    if sum(text_of(symbol).isalpha() for symbol in quoted) < _FEWEST_QUOTED_KEYWORDS:
        return
    for name in source.grammar.names:
        for number, body in enumerate(source.grammar.rules[name].bodies):
            is_words = len(body) > 1 and words.issuperset(body)
            is_a_noun = len(body) == 2 and body[0] in articles and text_of(body[1]).isalpha()
            if (is_a_noun and is_terminal(body[1])) or (
                is_words and KEYWORDS.isdisjoint(map(text_of, body))
            ):
                yield name, Problem("prose-as-terminals", *source.alternative_span(name, number))


def _spelled_word(source: Source) -> str | None:
    tree = source.tree
    for definition in tree.block_index:
        start, end = tree.span(definition, definition.arrow).end, tree.span(definition).end
        for word in _WORD.findall(tree.snippet(Span(start, end))):
            is_run = word in "abcdefghijklmnopqrstuvwxyz" or len(set(word)) < min(len(word), 4)
            is_whole = word in p.EMPTY_WORDS | tree.style.empty | tree.style.keywords
            if not is_run and not is_whole:
                return str(word)
    return None


def _glued_letters(source: Source) -> Iterator[tuple[str, Problem]]:
    """`aA` or `TE'`, where one spaced alternative has kept a file from being `letters`."""
    names = source.tree.scope.names
    sample = source.grammar.names[:_RULES_SAMPLED]
    letters = sum(bool(_LETTER_NAME.fullmatch(name)) for name in sample)
    if not letters:
        return
    initials = {name[0] for name in names if name[:1].isupper()}
    found = []
    for symbol in source.grammar.terminals:
        word = text_of(symbol)
        if initials.isdisjoint(word):
            continue
        if source.spellings[symbol][0] in p.QUOTES or symbol in source.declarations.tokens:
            continue
        parts = [
            piece
            for part in _GLUED_PART.findall(word)
            for piece in ([part] if part in names or not part[1:].isdigit() else part)
        ]
        capitals = [part for part in parts if part[0].isupper()]
        is_word = bool(re.search("[a-z]{3}", word.replace("num", "").replace("id", "")))
        is_word = is_word or word.lower() in KEYWORDS
        is_glued = len(parts) > 1 and capitals and names.issuperset(capitals) and not is_word
        if is_glued and not _indexes_its_head(source, symbol):
            found.append((symbol, " ".join(parts)))
    # Among rules that are named by words, a few such terminals may be tokens, as `ID` is.
    not_tokens = [(symbol, apart) for symbol, apart in found if not apart[0].isupper()]
    if 4 * letters < 3 * len(sample):
        found = not_tokens if len(not_tokens) >= _FEWEST_GLUED_AMONG_WORDS else []
    for symbol, apart in found[:1]:
        yield at_first_use(source, symbol, "glued-letters", (text_of(symbol), apart))


@lru_cache(4096)
def _names_a_type(symbol: str) -> bool:
    return text_of(symbol).lower() in TYPE_NAMES


@lru_cache(4096)
def _may_be_marked(symbol: str) -> bool:
    word = text_of(symbol)
    return bool(_optional_stem(word) or _dotted_stem(word) or _indexed_stem(word))


def _optional_stem(word: str) -> str:
    found = _OPTIONAL.fullmatch(word) if "opt" in word.lower() or not word.isascii() else None
    return found[1] or found[2] if found else ""


def _dotted_stem(word: str) -> str:
    stem, _, rest = word.partition(".")
    return stem if rest else ""


def _indexed_stem(word: str) -> str:
    found = _INDEXED.fullmatch(word) if word[-1].isdigit() else None
    return found[1] if found else ""
