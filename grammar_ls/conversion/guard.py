"""Whether a converted file reads as the file that it was made from."""

from grammar_ls.conversion.spelling import Spelling
from grammar_ls.ide.document import Document
from grammar_ls.ide.readiness import unread
from grammar_ls.model.alternative import action, action_text, annotated, is_action
from grammar_ls.model.source import Source
from grammar_ls.syntax.documentation import allowed_codes
from grammar_ls.syntax.rules import Alternatives, Element, Group


def reads_the_same(old: Source, spelling: Spelling, new: Document) -> bool:
    if unread(new) or any(block.strays for block in new.tree.blocks):
        return False
    rules = {name: annotated(new.source, name) for name in new.grammar.names}
    same_names = {name: name for name in rules}
    return _meaning(old, spelling.rules, spelling.names) == _meaning(new.source, rules, same_names)


def _meaning(source: Source, rules: dict[str, Alternatives], names: dict[str, str]) -> object:
    declared, allowed = source.declarations, allowed_codes(source.tree)
    return (
        [(names[name], _renamed(rule, names), allowed.get(name)) for name, rule in rules.items()],
        [[node.precedence for _, node in source.alternatives(name)] for name in rules],
        [names[start] for start in source.grammar.starts],
        [
            (side, {names.get(symbol, symbol) for symbol in symbols})
            for side, symbols in declared.precedence
            if symbols
        ],
        [(pattern.terminal, pattern.regex) for pattern in declared.patterns],
        [(example.accept, example.text) for example in declared.examples],
    )


def _renamed(alternatives: Alternatives, names: dict[str, str]) -> Alternatives:
    renamed = []
    for sequence in alternatives:
        elements: list[Element] = []
        for element in sequence:
            if isinstance(element, Group):
                elements.append(Group(_renamed(element.alternatives, names), element.operator))
            elif is_action(element):
                elements.append(action(" ".join(action_text(element).split())))
            else:
                elements.append(names.get(element, element))
        renamed.append(tuple(elements))
    return tuple(renamed)
