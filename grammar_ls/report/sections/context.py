"""What every part of a page needs: the document, places in its text, and the templates."""

import json
from collections.abc import Callable
from functools import cache
from typing import TypeAlias

import jinja2
from markupsafe import Markup

from grammar_ls.ide.document import Document
from grammar_ls.report.sections.choices import Choices
from grammar_ls.report.sections.paging import Page, page_of_rules, rule_at
from grammar_ls.support.lazy import lazy
from grammar_ls.syntax.tree import Span

Locate: TypeAlias = Callable[[int], tuple[int, int]]


@cache
def templates() -> jinja2.Environment:
    return jinja2.Environment(
        loader=jinja2.PackageLoader("grammar_ls.report"),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
        auto_reload=False,
    )


class PageContext:
    """Without `choices` it is that of a report, which has every rule and no buttons."""

    def __init__(
        self, document: Document, locate: Locate | None = None, choices: Choices | None = None
    ) -> None:
        self.document, self.source, self._locate = document, document.source, locate
        self.in_editor, self.has_buttons = locate is not None, choices is not None
        self.choices = choices or Choices()
        self.current = rule_at(document, self.choices.offset)
        """The rule under the cursor."""

    @lazy
    def page(self) -> Page:
        """Of the rules."""
        if self.has_buttons:
            return page_of_rules(self.document, self.choices.page, self.current)
        total = len(self.document.grammar.names)
        return Page(0, max(1, total), total)

    @lazy
    def names(self) -> list[str]:
        """The rules that are shown."""
        return [self.document.grammar.names[index] for index in self.page.items]

    @lazy
    def _anchors(self) -> dict[str, str]:
        return {name: f"rule-{number}" for number, name in enumerate(self.document.grammar.names)}

    def anchor(self, name: str | None) -> str:
        rule = self.document.grammar.rules.get(name or "")
        return self._anchors[rule.owner] if rule else "top"

    def at(self, span: Span) -> Markup:
        """In an editor, the attribute that makes a link lead to the source."""
        if self._locate is None:
            return Markup()
        line, character = self._locate(span.start)
        return Markup(f' data-at="{line}:{character}"')

    def link(self, name: str, span: Span) -> Markup:
        """The attributes of a link to a part of a rule."""
        return Markup(f' href="#{self.anchor(name)}"{self.at(span)}')

    def marked(self, name: str) -> Markup:
        return Markup(" data-current" if name == self.current else "")

    def choose(self, **choices: object) -> Markup:
        """The attribute of a button that asks for the view again, with these parameters."""
        return Markup(' data-choose="{}"').format(json.dumps(choices))

    def save(self, **parameters: object) -> Markup:
        """The attribute of a button that asks for a file, with these parameters."""
        return Markup(' data-save="{}"').format(json.dumps(parameters))

    def render(self, template: str, **values: object) -> Markup:
        return Markup(templates().get_template(template).render(c=self, **values))
