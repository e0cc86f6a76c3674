"""The sets and the railroad diagram of each rule, and why a token is in a set."""

from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup

from grammar_ls.ide.why import why as reasons
from grammar_ls.report.pictures import railroads
from grammar_ls.report.pictures.svg import svg_element
from grammar_ls.report.rounds import rounds_rows
from grammar_ls.report.sections.context import PageContext
from grammar_ls.report.sections.paging import MOST_UNPAGED_RULES
from grammar_ls.report.sets import RuleSets, rule_sets
from grammar_ls.support.limits import LimitExceeded, checkpoint
from grammar_ls.support.refusal import Refusal
from grammar_ls.syntax.documentation import documentation
from grammar_ls.syntax.rules import Alternatives


class _Rule(NamedTuple):
    name: str
    is_recursive: bool
    has_conflict: bool
    documentation: str
    diagram: Markup
    uses: list[str]
    """The rules that the boxes of its diagram lead to."""


class _Sets(NamedTuple):
    name: str
    sets: RuleSets


def _sets_of(context: PageContext, name: str) -> _Sets:
    checkpoint()
    return _Sets(name, rule_sets(context.document, name))


def sets(context: PageContext) -> Markup:
    return context.render("sets.html", rows=[_sets_of(context, name) for name in context.names])


def rounds(context: PageContext) -> Markup:
    rows, legend = rounds_rows(context.document)
    shown = zip(context.names, (rows[index] for index in context.page.items), strict=True)
    return context.render("rounds.html", rows=list(shown), legend=legend)


def diagrams(context: PageContext) -> Markup:
    tree = context.document.tree
    return context.render(
        "diagrams.html",
        rules=[_rule(context, name) for name in context.names],
        lexical=[name for name in tree.rules if name in tree.scope.lexical],
    )


def one_rule(context: PageContext, name: str) -> Markup:
    """Its diagram, its sets and its row of the table."""
    sets = rule_sets(context.document, name)
    return context.render("rule.html", rule=_rule(context, name), sets=sets)


def _rule(context: PageContext, name: str) -> _Rule:
    document, analysis = context.document, context.document.analysis
    written = document.grammar.rules[name].written
    uses = (used for part in context.source.nonterminals(name) for used in part.uses)
    return _Rule(
        name,
        name in analysis.recursive,
        bool(analysis.contested_by_rule.get(name)),
        documentation(document.tree, document.tree.rules[name][0]),
        _diagram(context.source.spell(name), written, context.choices.width),
        [used for used in dict.fromkeys(uses) if used in document.tree.rules],
    )


@lru_cache(maxsize=2 * MOST_UNPAGED_RULES)
def _diagram(rule: str, written: Alternatives, width: int) -> Markup:
    """An edit changes few rules. So that it can be kept, a diagram has no place in the source."""
    picture = railroads.rule_picture(rule, written, width, railroads.MOST_SHOWN)
    return Markup(svg_element(picture, "railroad-diagram"))


def why(context: PageContext, rule: str, token: str) -> Markup:
    """An edit may have taken the rule or the token away, which is then what it says."""
    try:
        found, refusal = reasons(context.document, rule, token), ""
    except (Refusal, LimitExceeded) as error:
        found, refusal = [], str(error)
    return context.render("why.html", reasons=found, refusal=refusal)
