"""The doubts about a reading that only the whole file can raise. Each is raised once."""

import re
from collections.abc import Iterator

from grammar_ls.dialects.plain.detect import declared_notation, rival_notation
from grammar_ls.ide.occurrences import first_use, lexical_body
from grammar_ls.model.source import Source
from grammar_ls.support.graphs import components, reachable
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.rules import text_of
from grammar_ls.syntax.tree import Problem

_WORD = re.compile(r"(?<![a-z])(?:[a-z]{4,}|if(?![a-z]))")
_LETTER_NAME = re.compile(r"[A-Z]\d?'*")
_GLUED_PART = re.compile(r"[A-Z]\d?'*|id|num|.")


def file_doubts(source: Source) -> Iterator[tuple[str, Problem]]:
    """Each with the rule that it is about."""
    if source.tree.style.tool:
        return
    yield from _recursive_lexical_rules(source)
    if declared_notation(source.tree.votes) or not source.grammar.rules:
        return
    tree, first = source.tree, source.grammar.names[0]
    if rival := rival_notation(tree.votes, tree.style):
        yield first, Problem("rival-notation", *source.span(first), (tree.style.notation, rival))
    elif tree.style.notation != "letters":
        yield from _glued_letters(source)
    elif word := _spelled_word(source):
        yield first, Problem("words-as-letters", *source.span(first), (word, "bnf"))
    elif "'/'" in source.spellings and all(len(d.nodes) < 2 for d in tree.block_index):
        yield _at_first_use(source, "'/'", "slash-as-terminal", ("/",))


def _at_first_use(
    source: Source, symbol: str, kind: str, details: tuple[str, ...]
) -> tuple[str, Problem]:
    use = first_use(source, symbol)
    return use.rule or "", Problem(kind, *use.span, details)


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
    if not all(map(_LETTER_NAME.fullmatch, names)):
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


def _recursive_lexical_rules(source: Source) -> Iterator[tuple[str, Problem]]:
    """A token does not nest, so such a rule was probably meant to be analysed."""
    tree, graph = source.tree, dict[str, list[str]]()

    def uses(name: str) -> list[str]:
        if name in tree.scope.lexical:
            bodies = (lexical_body(tree.blocks[tree.block_index[d]], d) for d in tree.rules[name])
            words = [p.name_of(t.text) for body in bodies for t in body if t.kind == "name"]
        else:
            parts = source.nonterminals(name)
            words = [text_of(s) for part in parts for s in part.uses + part.terminals]
        graph[name] = [word for word in words if word in tree.scope.names]
        return graph[name]

    reachable(tree.scope.lexical, uses)
    cycles = (c for c in components(graph) if len(c) > 1 or c[0] in graph[c[0]])
    for name in sorted(tree.scope.lexical.intersection(n for cycle in cycles for n in cycle)):
        head = tree.rules[name][0]
        yield name, Problem("recursive-lexical", *tree.span(head, head.head), (head.head.text,))
