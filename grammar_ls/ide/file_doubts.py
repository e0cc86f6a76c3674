"""The doubts about a reading that only the whole file can raise. Each is raised once."""

from collections.abc import Iterator

from grammar_ls.analysis.verdict import Analysis
from grammar_ls.ide.misreadings.bars import odd_bars
from grammar_ls.ide.misreadings.brackets import odd_brackets
from grammar_ls.ide.misreadings.choices import odd_choices
from grammar_ls.ide.misreadings.empties import odd_empties
from grammar_ls.ide.misreadings.lists import odd_lists
from grammar_ls.ide.misreadings.look_alikes import look_alikes
from grammar_ls.ide.misreadings.names import odd_names
from grammar_ls.ide.misreadings.remarks import odd_remarks
from grammar_ls.ide.misreadings.rules import odd_rules, recursive_lexical_rules
from grammar_ls.ide.misreadings.signs import odd_signs
from grammar_ls.ide.misreadings.skipped import skipped_rules
from grammar_ls.model.source import Source
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import Block, CloseCall, Definition, Problem, Tree


def file_doubts(source: Source, analysis: Analysis) -> Iterator[tuple[str | None, Problem]]:
    """Each with the rule that it is about."""
    tree = source.tree
    if tree.style.tool:
        return
    yield from recursive_lexical_rules(source)
    if not source.grammar.rules:
        return
    for close_call in tree.close_calls:
        rule, doubt = _placed(tree, close_call)
        # The sign may stand in prose between the rules, and then it changes nothing.
        if doubt.kind != "at-as-terminal" or tree.text[doubt.start] == "@":
            yield rule, doubt
    yield from odd_rules(source, analysis)
    yield from odd_bars(source)
    yield from odd_remarks(source)
    yield from odd_lists(source)
    yield from skipped_rules(source)
    yield from odd_empties(source)
    yield from odd_signs(source)
    yield from odd_choices(source)
    yield from odd_brackets(source, analysis)
    yield from look_alikes(source)
    yield from odd_names(source, analysis)


def _placed(tree: Tree, call: CloseCall) -> tuple[str | None, Problem]:
    """At the first token that shows it, or else at the first head."""
    if call.sign:
        for definition in tree.rules.get(call.rule or "", tree.block_index):
            block = tree.blocks[tree.block_index[definition]]
            if call.sign in block.text and (token := _shown_by(block, definition, call)):
                span = tree.span(definition, token)
                return definition.name, Problem(call.kind, *span, call.details)
    first = next(iter(tree.block_index))
    return first.name, Problem(call.kind, *tree.span(first, first.head), call.details)


def _shown_by(block: Block, definition: Definition, call: CloseCall) -> Token | None:
    start, end = definition.arrow.end, p.line_end(block.text, definition.end)
    tokens = block.tokens[block.token_index(start) : block.token_index(end)]
    if call.sign == "|":
        return next((token for token in tokens[:1] if token.kind == "bar"), None)
    if call.rule:  # A sign that stands alone is mostly the last alternative.
        tokens.reverse()
    for token in tokens:
        is_marked = token.kind in ("action", "comment") and token.text[0] == call.sign
        if token.text == call.sign or (is_marked and token.text[1:2] != " "):
            return token
    return None
