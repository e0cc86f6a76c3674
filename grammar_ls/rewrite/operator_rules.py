"""The first stage of a repair: each expression rule gets its table, and becomes a cascade."""

from collections.abc import Collection, Iterator
from functools import partial

from grammar_ls.analysis.greedy import dangling_else, else_forms, open_ends
from grammar_ls.analysis.verdict import Analysis
from grammar_ls.model.alternative import annotated
from grammar_ls.model.source import Source
from grammar_ls.rewrite.draft import Draft
from grammar_ls.rewrite.step import Remark, Step
from grammar_ls.rewrite.steps.inner_operands import InnerOperands
from grammar_ls.rewrite.steps.operator_table import OperatorTable, decision, level_of
from grammar_ls.rewrite.steps.operators import Sign
from grammar_ls.rewrite.steps.precedence import has_open_ends
from grammar_ls.rewrite.steps.ranking import OpenEnds, Ranking
from grammar_ls.rewrite.steps.tail_cascade import TailCascade
from grammar_ls.support.graphs import reachable
from grammar_ls.syntax.rules import is_terminal


def has_inner_operands(source: Source, analysis: Analysis, table: OperatorTable) -> bool:
    return bool(InnerOperands(table, analysis, partial(annotated, source)).levels)


def cascade_step(table: OperatorTable, open_ends: OpenEnds, with_inner: bool) -> Step:
    rules = table.expression.inlined
    step = Step("precedence", (table.name,), inlined=tuple(sorted(rules)))
    if open_ends == "strict" and has_open_ends(table):
        return step._replace(narrowed="strict")
    if with_inner:
        return step._replace(narrowed="yacc")
    return step._replace(narrowed="nonassoc") if table.narrows else step


def remarks_on(
    source: Source, analysis: Analysis, table: OperatorTable, open_ends: OpenEnds
) -> Iterator[Remark]:
    expression = table.expression
    if table.ranks_juxtaposition:
        yield Remark("juxtaposition", table.name)
    if any(level.associativity == "nonassoc" for level in table.levels):
        yield from _accepted_chains(source, analysis, table, open_ends)
    if expression.out_of_reach:
        yield Remark("out-of-reach", table.name, expression.out_of_reach)
    elif expression.open_operands and open_ends == "exact":
        yield Remark("still-open", table.name)


def _accepted_chains(
    source: Source, analysis: Analysis, table: OperatorTable, open_ends: OpenEnds
) -> Iterator[Remark]:
    """Any operator may follow an operand, so `not a < b < c` is read as `(not a < b) < c`."""
    inner = InnerOperands(table, analysis, partial(annotated, source))
    ranking = Ranking(table, inner)
    prefixes = ranking.waiting - ranking.coming

    def can_end_a_chain(level: int | None) -> bool:
        inside = prefixes | (ranking.after_level(level, "shift") & ranking.waiting)
        return any(
            [ranking.after_level(level, "error"), *(ranking.after(i, "error") for i in inside)]
        )

    has_tails = TailCascade(ranking, open_ends).is_needed
    is_after_a_prefix = has_tails and any(ranking.after(i, "error") for i in prefixes)
    levels = (
        table.right_level(ranking.operators[i]) for i in ranking.open_ended | ranking.as_operands
    )
    if is_after_a_prefix or any(map(can_end_a_chain, inner.ends)):
        yield Remark("chain-stays", table.name)
    elif open_ends == "greedy" and any(map(can_end_a_chain, levels)):
        yield Remark("chain-accepted", table.name)


def after_the_cascades(draft: Draft, table: OperatorTable) -> Iterator[Remark]:
    """What the table still does not reach, in the lists that its expression can end with."""
    if table.name not in draft.rules or not table.expression.open_operands:
        return
    if signs := InnerOperands(table, draft.analysis, draft.rules.__getitem__).signs:
        yield Remark("not-reached", table.name, tuple(signs))


def against_the_table(source: Source, analysis: Analysis) -> Iterator[Remark]:
    """`E -> T - E | T` groups from the right, whatever `%left -` says, and so it does in Yacc."""
    levels = source.declarations.precedence
    for name in source.grammar.names if levels else ():
        signs = []
        for body in source.grammar.rules[name].bodies:
            if len(body) == 3 and body.count(name) == 1 and body[1] != name:
                level = level_of(Sign(body[1], False, None), levels)
                side, other = ("left", body[2]) if body[0] == name else ("right", body[0])
                is_an_operand = (other,) in source.grammar.rules[name].bodies
                is_against = level is not None and levels[level].associativity != side
                if is_against and is_an_operand and _is_only_use(analysis, name, body[1]):
                    signs.append(body[1])
        if signs:
            yield Remark("other-side", name, tuple(signs))


def _is_only_use(analysis: Analysis, name: str, sign: str) -> bool:
    """Where it follows a second operand within `name`, Yacc has a conflict, and uses the table."""
    within = reachable([name], analysis.left_corners.__getitem__)
    bodies = (body for rule in within for body in analysis.grammar.rules[rule].bodies)
    return sum(sign in body[1:] and (body[0] in within or name in body) for body in bodies) == 1


def passed_over(source: Source, analysis: Analysis, handled: Collection[str]) -> Iterator[Remark]:
    """The ambiguous rules with declared operators, but for those `handled` as expression rules."""
    declared = {t for level in source.declarations.precedence for t in level.terminals}
    if not declared:
        return
    rules, found = analysis.grammar.rules, dict[str, list[str]]()
    for name in analysis.right_cycles:
        cycle = analysis.recursive.get(name)
        if cycle and {*cycle, rules[name].owner}.isdisjoint(handled):
            found.setdefault(rules[name].owner, []).extend(rules[name].terminals)
    for conflict in analysis.conflicts:
        is_operator = conflict.cause == "first-follow" and conflict.name in analysis.right_cycles
        is_settled = dangling_else(analysis, conflict) or open_ends(analysis, conflict)
        if is_operator and not is_settled and rules[conflict.name].owner not in handled:
            tokens = analysis.terminals(conflict.tokens)
            found.setdefault(rules[conflict.name].owner, []).extend(tokens)
    for name in source.grammar.names:
        if signs := [token for token in dict.fromkeys(found.get(name, ())) if token in declared]:
            yield Remark("not-applied", name, tuple(signs))


def declared_elses(source: Source, analysis: Analysis) -> Iterator[tuple[str, str, bool]]:
    """Each dangling else that the table ranks: its rule, its word, and whether that is shifted."""
    levels = source.declarations.precedence
    if not levels:
        return
    index = {terminal: i for i, level in enumerate(levels) for terminal in level.terminals}
    for conflict in analysis.conflicts:
        words = dangling_else(analysis, conflict)
        if words is None or words.word not in index:
            continue
        rule = analysis.grammar.rules[conflict.name]
        forms = else_forms(analysis, conflict) or conflict.alternatives
        shortest = min(forms, key=lambda i: len(rule.bodies[i]))
        given = None if rule.path else source.alternatives(rule.name)[shortest][1].precedence
        last = given or next(filter(is_terminal, reversed(rule.bodies[shortest])), "")
        yield (
            rule.owner,
            words.word,
            decision(index.get(last), index[words.word], levels) == "shift",
        )
