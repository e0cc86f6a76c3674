"""The first stage of a repair: each expression rule gets its table, and becomes a cascade."""

from collections.abc import Collection, Iterator

from grammar_ls.analysis.greedy import dangling_else, else_forms, open_ends
from grammar_ls.analysis.verdict import Analysis
from grammar_ls.model.alternative import annotated
from grammar_ls.model.source import Source
from grammar_ls.rewrite.step import Remark, Step
from grammar_ls.rewrite.steps.operator_table import OperatorTable, decision, level_of
from grammar_ls.rewrite.steps.operators import Sign
from grammar_ls.rewrite.steps.precedence import has_open_ends
from grammar_ls.rewrite.steps.ranking import OpenEnds
from grammar_ls.syntax.rules import is_terminal


def cascade_step(table: OperatorTable, open_ends: OpenEnds) -> Step:
    rules = table.expression.inlined
    step = Step("precedence", (table.name,), inlined=tuple(sorted(rules)))
    if open_ends == "strict" and has_open_ends(table):
        return step._replace(narrowed="strict")
    return step._replace(narrowed="nonassoc") if table.narrows else step


def remarks_on(table: OperatorTable, open_ends: OpenEnds) -> Iterator[Remark]:
    expression = table.expression
    if table.ranks_juxtaposition:
        yield Remark("juxtaposition", table.name)
    if table.narrows and open_ends == "greedy" and has_open_ends(table):
        yield Remark("chain-accepted", table.name)
    if expression.out_of_reach:
        yield Remark("out-of-reach", table.name, expression.out_of_reach)
    elif expression.open_operands and open_ends == "exact":
        yield Remark("still-open", table.name)


def not_reached(source: Source, analysis: Analysis, table: OperatorTable) -> Iterator[Remark]:
    """`Arm -> pattern => E` in a list of arms stays as it is, though `=>` may have a level."""
    if not table.expression.open_operands:
        return
    levels, signs = source.declarations.precedence, list[str]()
    coming = {level for operator in table.coming for level in table.left_levels(operator)}
    for name in analysis.right_cycles.get(table.name, ()):
        rule = analysis.grammar.rules[name]
        if rule.owner == table.name or rule.owner in table.expression.inlined:
            continue
        for body in rule.bodies:
            sign = next(filter(is_terminal, reversed(body)), None)
            if sign and body[-1] == table.name:
                own = level_of(Sign(sign, False, None), levels)
                if any(decision(own, other, levels) != "shift" for other in coming):
                    signs.append(sign)
    if signs:
        yield Remark("not-reached", table.name, tuple(signs))


def parted_elses(source: Source, analysis: Analysis, table: OperatorTable) -> Iterator[Remark]:
    """With `then` above `;`, the cascade has `if c then T` and `if c then S else T`."""
    for conflict in analysis.conflicts:
        if conflict.name == table.name and (words := dangling_else(analysis, conflict)):
            for index in else_forms(analysis, conflict)[:1]:
                short = annotated(source, table.name)[index]
                forms = [op for op in table.waiting if op.alternative == short]
                if any(
                    table.decide(op, other) != "shift" for op in forms for other in table.coming
                ):
                    yield Remark("else-kept", table.name, (words.word,))


def against_the_table(source: Source) -> Iterator[Remark]:
    """`E -> T - E | T` groups from the right, whatever `%left -` says."""
    levels = source.declarations.precedence
    for name in source.grammar.names if levels else ():
        signs = []
        for body in source.grammar.rules[name].bodies:
            if len(body) == 3 and body.count(name) == 1 and body[1] != name:
                level = level_of(Sign(body[1], False, None), levels)
                side, other = ("left", body[2]) if body[0] == name else ("right", body[0])
                is_an_operand = (other,) in source.grammar.rules[name].bodies
                if level is not None and is_an_operand and levels[level].associativity != side:
                    signs.append(body[1])
        if signs:
            yield Remark("other-side", name, tuple(signs))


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
