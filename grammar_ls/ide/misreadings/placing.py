"""The terminals that can be in doubt, and where a doubt about one is shown."""

from grammar_ls.ide.misreadings import MOST_RULES_SEARCHED
from grammar_ls.ide.occurrences import first_use
from grammar_ls.model.source import Source
from grammar_ls.syntax.rules import END, text_of
from grammar_ls.syntax.tree import Problem


def bare_terminals(source: Source) -> list[str]:
    """Those with no quotes, angles or `%token` line. None in a very large or half-typed file."""
    if len(source.tree.rules) > MOST_RULES_SEARCHED or source.broken:
        return []
    spellings, declared = source.spellings, source.declarations.tokens
    return [
        symbol
        for symbol in source.grammar.terminals
        if spellings[symbol] == text_of(symbol) and symbol != END and symbol not in declared
    ]


def at_first_use(
    source: Source, symbol: str, kind: str, details: tuple[str, ...]
) -> tuple[str, Problem]:
    use = first_use(source, symbol)
    return use.rule or "", Problem(kind, *use.span, details)
