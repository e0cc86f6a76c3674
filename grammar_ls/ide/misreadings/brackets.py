"""Bare brackets that are read as terminals, but seem to be meant as operators; or the reverse."""

from collections.abc import Iterator

from grammar_ls.analysis.verdict import Analysis
from grammar_ls.ide.misreadings import MOST_RULES_SEARCHED
from grammar_ls.ide.misreadings.placing import at_first_use
from grammar_ls.model.source import Source
from grammar_ls.syntax.rules import terminal
from grammar_ls.syntax.tree import Problem, Span, SymbolNode, walk

_WORDS_FOR_BRACKETS = {
    "(": ("LP", "LPAREN", "LPAR", "LPARENT", "LEFT_PAREN", "OPEN_PAREN"),
    "[": ("LBRACKET", "LSQUARE", "LBRACK", "LEFT_BRACKET"),
    "{": ("LBRACE", "LCURLY", "LEFT_BRACE"),
}


def odd_brackets(source: Source, analysis: Analysis) -> Iterator[tuple[str, Problem]]:
    """Each doubt with the rule that it is about."""
    tree = source.tree
    if tree.style.notation == "ebnf" and not tree.stated.notation and not source.broken:
        yield from _group_in_a_cycle(source, analysis)
    if tree.style.notation != "bnf" or tree.stated.notation or tree.stated.brackets is not None:
        return
    if len(tree.rules) <= MOST_RULES_SEARCHED and not source.broken:
        yield from _optional_phrases(source)
        yield from _bracket_in_two_ways(source)


def _group_in_a_cycle(source: Source, analysis: Analysis) -> Iterator[tuple[str, Problem]]:
    """`atom -> ( sum )` is left-recursive, unless the author forgot to quote the parentheses."""
    if any(call.kind == "idle-parentheses" for call in source.tree.close_calls):
        return
    for name in sorted(analysis.recursive):
        group = source.grammar.rules[name]
        is_idle = group.kind == "group" and len(group.bodies) == len(group.bodies[0]) == 1
        if is_idle and (name,) in source.grammar.rules[group.owner].bodies:
            yield group.owner, Problem("idle-group", *source.span(name))


def _optional_phrases(source: Source) -> Iterator[tuple[str, Problem]]:
    """Linguists put what may be left out in parentheses: `NP -> (Det) N`."""
    if source.spellings.get("'('") == "(" and "NP" in source.grammar.rules:
        yield at_first_use(source, "'('", "parentheses-as-terminals", ())


def _bracket_in_two_ways(source: Source) -> Iterator[tuple[str, Problem]]:
    """A bare `(` is a terminal, in a file that also has `'('` or `LPAREN` for that."""
    tree, first = source.tree, source.spellings
    for opener, words in _WORDS_FOR_BRACKETS.items():
        symbol = terminal(opener)
        if symbol not in first:
            continue
        others = [word for word in words if terminal(word) in first]
        if others or f"'{opener}'" in tree.text or f'"{opener}"' in tree.text:
            uses = _first_of_each_spelling(source, symbol)
            others += [spelling for spelling in uses if spelling != opener]
            if others and opener in uses:
                name, span = uses[opener]
                yield name, Problem("bracket-in-two-ways", *span, (opener, others[0]))


def _first_of_each_spelling(source: Source, symbol: str) -> dict[str, tuple[str, Span]]:
    tree, uses = source.tree, dict[str, tuple[str, Span]]()
    for name in source.users(symbol):
        for definition in tree.rules[name]:
            for node in walk(definition.nodes):
                if isinstance(node, SymbolNode) and node.symbol == symbol:
                    uses.setdefault(node.text, (name, tree.span(definition, node)))
    return uses
