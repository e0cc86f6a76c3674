"""Cuts a long list into pages, so that only what is shown is worked out."""

from typing import NamedTuple

from grammar_ls.ide.document import Document

MOST_UNPAGED_RULES = 120
_RULES_PER_PAGE = 30


class Page(NamedTuple):
    number: int
    size: int
    total: int
    """How many items the whole list has."""

    @property
    def items(self) -> range:
        return range(self.number * self.size, min(self.total, (self.number + 1) * self.size))

    @property
    def last(self) -> int:
        return max(0, self.total - 1) // self.size


def page_of(total: int, size: int, number: int | None, holding: int = 0) -> Page:
    """The page with that number, or else the one that holds an item."""
    page = Page(holding // size if number is None else number, size, total)
    return page._replace(number=min(page.number, page.last))


def rule_at(document: Document, offset: int | None) -> str | None:
    """The rule under the cursor. Between two rules, it is the one that comes next."""
    if offset is None or not document.grammar.names:
        return None
    rules, tree = document.grammar.rules, document.tree
    if (definition := tree.definition_at(offset)) and definition.name in rules:
        return definition.name
    later = (name for name in document.grammar.names if tree.base(tree.rules[name][0]) >= offset)
    return next(later, document.grammar.names[-1])


def page_of_rules(document: Document, number: int | None, current: str | None) -> Page:
    names = document.grammar.names
    size = MOST_UNPAGED_RULES if len(names) <= MOST_UNPAGED_RULES else _RULES_PER_PAGE
    return page_of(len(names), size, number, names.index(current) if current else 0)
