"""One view of a grammar, for an editor's preview. Only what the view shows is worked out."""

from typing import NamedTuple

from markupsafe import Markup

from grammar_ls.ide.document import Document
from grammar_ls.ide.readiness import require_grammar
from grammar_ls.report.sections import rules
from grammar_ls.report.sections.choices import Choices
from grammar_ls.report.sections.context import Locate, PageContext
from grammar_ls.report.sections.predictive import predictive_table
from grammar_ls.report.sections.problems import header, problems

_MOST_RULES_AT_ONCE = 25
"""The overview of a grammar up to this size has all its sets, its table and its diagrams."""
_PROBLEMS, _PROBLEMS_IF_LARGE = 20, 5
_LIVE = {"sets": rules.sets, "table": predictive_table, "diagrams": rules.diagrams}


class Preview(NamedTuple):
    content: str
    is_partial: bool
    """Whether asking again, and not for a quick answer, would add to it."""


def preview(document: Document, title: str, locate: Locate, choices: Choices) -> Preview:
    context, is_partial = PageContext(document, locate, choices), False
    parts = [header(context, title, {})]
    if choices.view == "overview" or not document.grammar.names:
        is_partial = choices.is_quick and not document.is_small and bool(document.findings)
        parts += _overview(context, is_partial)
    elif choices.view in _LIVE:
        parts.append(_LIVE[choices.view](context))
    else:
        parts.append(_on_request(context))
    if choices.why:
        parts.append(rules.why(context, *choices.why))
    return Preview(str(context.render("body.html", parts=parts)), is_partial)


def _overview(context: PageContext, is_partial: bool) -> list[Markup]:
    document, parts = context.document, []
    names = document.grammar.names
    if len(names) > _MOST_RULES_AT_ONCE:
        parts.append(rules.one_rule(context, context.current or names[0]))
    if document.findings:
        most = context.choices.problems or (_PROBLEMS if document.is_small else _PROBLEMS_IF_LARGE)
        parts.append(problems(context, most, searches=not is_partial))
    if 0 < len(names) <= _MOST_RULES_AT_ONCE:
        parts += [section(context) for section in _LIVE.values()]
    return parts


def _on_request(context: PageContext) -> Markup:
    from grammar_ls.report.lr.views import LrView
    from grammar_ls.report.sections import lr

    require_grammar(context.document)
    if context.choices.view == "rounds":
        return rules.rounds(context)
    if context.choices.view == "classes":
        return lr.classes(context)
    sections = {"lr-conflicts": lr.conflicts, "lr-table": lr.table, "automaton": lr.automaton}
    return sections[context.choices.view](context, LrView(context.document, context.choices.method))
