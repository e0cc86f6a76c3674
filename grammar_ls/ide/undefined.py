"""Names that have no rule, and so are terminals, though the file suggests that they are not."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from grammar_ls.analysis.near_names import is_likely_slip, near_names, shape
from grammar_ls.analysis.verdict import Analysis
from grammar_ls.ide.occurrences import first_use
from grammar_ls.model.source import Source
from grammar_ls.model.token_classes import usual_pattern
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.rules import END, text_of
from grammar_ls.syntax.tree import Span
from grammar_ls.syntax.words import KEYWORDS, is_name_of_a_root

Habit = Literal["capitals", "quotes", "tokens", "start"]

_NAME = regex(p.NAME)
_CAPITAL = regex(r"[A-Z]\d?'*")
_MOST_UNQUOTED = 3
"""More bare names than this are a habit of their own: tokens that a lexer defines."""
_FEWEST_CAPITALS, _CAPITALS_FOR_A_WORD = 4, 5
_SHORTEST_SLIP = _FEWEST_RULES = 3
_TERMINALS = KEYWORDS | {"error"}


class Undefined(NamedTuple):
    symbol: str
    span: Span
    suggestion: str | None
    habit: Habit | None = None
    """The habit of the file by which this name would be a rule."""


def undefined_names(source: Source, analysis: Analysis) -> Iterator[tuple[str | None, Undefined]]:
    """Each with the rule that first uses it."""
    tree, declared = source.tree, source.declarations
    for symbol, span in declared.starts.items():
        if symbol not in source.grammar.rules:
            near = near_names(tree.scope.names).near(text_of(symbol))
            yield None, Undefined(symbol, span, near[0] if near else None)
    bare = _bare_terminals(source)
    names = [symbol for symbol in bare if _is_name(source, symbol)]
    habits = _by_habit(source, bare, names)
    near_rules = near_names(tree.scope.names).near
    for symbol in names:
        word, is_angled = text_of(symbol), _is_angled(source, symbol)
        alike = near_rules(word)
        suggestion = _suggestion(source, analysis, symbol, alike, is_angled) if alike else None
        is_primed_rule = word.endswith("'") and word.rstrip("'") in tree.scope.names
        is_undeclared = tree.style.tool is not None  # Such a file declares its terminals.
        if is_undeclared or is_angled or suggestion or is_primed_rule or symbol in habits:
            use = first_use(source, symbol)
            habit = None if suggestion else habits.get(symbol)
            yield use.rule, Undefined(symbol, use.span, suggestion, habit)


def _bare_terminals(source: Source) -> list[str]:
    """Those that are neither quoted, nor declared, nor defined by a lexical rule."""
    spellings, declared, lexical = source.spellings, source.declarations, source.tree.scope.lexical
    return [
        symbol
        for symbol in source.grammar.terminals
        if spellings[symbol][0] not in p.QUOTES
        and symbol != END
        and symbol not in declared.tokens
        and symbol not in declared.starts
        and text_of(symbol) not in lexical
        and spellings[symbol] not in source.tree.style.keywords
        and spellings[symbol] not in source.tree.style.classes
    ]


def _is_angled(source: Source, symbol: str) -> bool:
    spelling = source.spellings[symbol]
    has_angles = source.tree.style.angles is not None
    is_word = any(map(str.isalnum, spelling))  # `<;>` is no missing rule.
    return has_angles and spelling[0] in "<⟨" and spelling != text_of(symbol) and is_word


def _is_name(source: Source, symbol: str) -> bool:
    return bool(_NAME.fullmatch(source.spellings[symbol])) or _is_angled(source, symbol)


def _suggestion(
    source: Source, analysis: Analysis, symbol: str, alike: tuple[str, ...], is_angled: bool
) -> str | None:
    word = text_of(symbol)
    if source.tree.style.angles and not is_angled:
        return None
    if source.tree.style.notation == "letters" and word.islower():
        return None  # There, a small letter is a terminal by custom.
    for name in alike:
        if len(word) < _SHORTEST_SLIP and word.rstrip("'").lower() != name.rstrip("'").lower():
            continue  # Any two names of one letter are one slip apart.
        is_unused = name in source.grammar.rules and name not in analysis.reachable
        if word in KEYWORDS and name.rstrip("'") == word and source.users(symbol) == [name]:
            continue  # The prime of `if' -> if cond body` tells the rule from its keyword.
        if _differs_only_in_case(word, name) and name not in source.users(symbol):
            return name
        # An unused rule `stmt` is meant by `STMT`, unless that is the token which it wraps.
        if is_unused and word.lower() == name.lower() and name not in source.users(symbol):
            return name
        if not is_angled and not is_likely_slip(word, name, is_unused):
            continue
        # In `Module -> module id`, the word is the keyword that the rule is named after.
        is_one_word = word.isalpha() and (word.islower() or word.istitle() or word.isupper())
        if is_angled or shape(word) == shape(name) or not is_one_word:
            return name
        if source.first_user(symbol) != name:
            return name
    return None


def _differs_only_in_case(word: str, name: str) -> bool:
    """And has several parts, as `arg_list` beside `ARG_LIST`. A token may be `INT_LIT`, though."""
    return "_" in word and word.islower() and word == name.lower()


def _by_habit(source: Source, bare: list[str], names: list[str]) -> dict[str, Habit]:
    rules = source.grammar.names
    if source.tree.style.angles or source.tree.style.tool:
        return {}
    if all(map(_CAPITAL.fullmatch, rules)):
        return {symbol: "capitals" for symbol in names if _CAPITAL.fullmatch(text_of(symbol))}
    if only := _all_of_the_start(source, names):
        return {only: "start"}
    if odd := _among_quoted_terminals(source, bare, names):
        return dict.fromkeys(odd, "quotes")
    return dict.fromkeys(_among_tokens_in_capitals(rules, names), "tokens")


def _all_of_the_start(source: Source, names: list[str]) -> str | None:
    """`program -> statements`, above other rules that it then has no use for."""
    grammar = source.grammar
    first, *others = grammar.rules[grammar.starts[0]].bodies
    if others or len(first) != 1 or first[0] not in names or len(grammar.names) < _FEWEST_RULES:
        return None
    if grammar.starts[0] != "S" and not is_name_of_a_root(grammar.starts[0]):
        return None
    word = text_of(first[0])
    is_like_a_rule = shape(word) in map(shape, grammar.names[1:]) and not usual_pattern(word)
    return first[0] if is_like_a_rule and word not in _TERMINALS else None


def _among_quoted_terminals(source: Source, bare: list[str], names: list[str]) -> list[str]:
    rules, quoted = source.grammar.names, len(source.grammar.terminals) - 1 - len(bare)
    if len(rules) < 2 or quoted < 2 or len(names) < len(bare):
        return []
    # Names such as `NUM` or `identifier` stand bare in any file: a lexer defines them.
    words = {symbol: text_of(symbol) for symbol in names}
    shapes = {own for own in set(map(shape, words.values())) if own in map(shape, rules)}
    odd = [s for s, word in words.items() if shape(word) in shapes and not usual_pattern(word)]
    is_habit = len(odd) <= min(_MOST_UNQUOTED, quoted // 2) and _quotes_a_terminal(source)
    return odd if is_habit else []


def _among_tokens_in_capitals(rules: Sequence[str], names: list[str]) -> list[str]:
    """The few names that are spelled as the rules are, where all others are such as `LPAREN`."""
    others = [symbol for symbol in names if not symbol.isupper()]
    one_word = [symbol for symbol in others if text_of(symbol).isalpha()]
    fewest = max(_FEWEST_CAPITALS, len(others), _CAPITALS_FOR_A_WORD * len(one_word))
    if not others or len(names) - len(others) < fewest:
        return []
    shapes = set(map(shape, rules))
    if "UPPER" in shapes:
        return []
    words = {symbol: text_of(symbol) for symbol in others if text_of(symbol)[0].isalpha()}
    return [
        symbol
        for symbol, word in words.items()
        if shape(word) in shapes and not usual_pattern(word) and word not in _TERMINALS
    ]


def _quotes_a_terminal(source: Source) -> bool:
    return any(source.spellings[symbol][0] in p.QUOTES for symbol in source.grammar.terminals)
