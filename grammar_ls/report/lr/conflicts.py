"""LR conflicts in words: their items, inputs and trees, and what precedence makes of them."""

from collections.abc import Callable, Iterator
from itertools import zip_longest

from grammar_ls.analysis.lr.ambiguity import Ambiguity, Tree
from grammar_ls.analysis.lr.examples import Cause, Explanation
from grammar_ls.analysis.lr.precedence import Decision
from grammar_ls.analysis.lr.table import Action, Cell, Counts, Table
from grammar_ls.ide.wording.phrases import code, listed, plural, sentence
from grammar_ls.report.columns import branches, padded, printable, width
from grammar_ls.report.lr.spelling import Spelling
from grammar_ls.report.lr.views import MOST_EXPLAINED, LrView, actions_at_odds, kind_of
from grammar_ls.syntax.rules import END, text_of

_MOST_ITEMS = 8
_WIDEST_PAIR = 96
_CAUSES: dict[Cause, str] = {
    "lookahead": "the same input can need either action, so one token of lookahead cannot choose",
    "merged": "no input can need both: LR(1) keeps apart the states that are merged here",
    "needless": "the lookaheads are too coarse: LALR(1) has no conflict here",
}


def counts_text(counts: Counts) -> str:
    kinds = {"shift/reduce": counts.shift_reduce, "reduce/reduce": counts.reduce_reduce}
    parts = [f"{count:,} {kind}" for kind, count in kinds.items() if count]
    if not parts:
        return "no conflict"
    return " and ".join(parts) + (" conflict" if sum(kinds.values()) == 1 else " conflicts")


def summary(view: LrView) -> str:
    counts = view.table.counts
    text = f"{view.title}: {plural(view.size, 'state')}, {counts_text(counts)}"
    return f"{text} left, {counts.settled:,} settled by precedence" if counts.settled else text


def caveats(view: LrView) -> Iterator[str]:
    """Where the automaton is not plainly that of the file."""
    if left_out := view.augmented.left_out:
        names = listed(list(map(view.document.source.spell, left_out)))
        yield printable(f"Left out, as no sentence uses them: {names}")
    if cut_off := view.table.cut_off:
        states = listed(list(map(str, sorted(cut_off))))
        yield f"Precedence leaves no way to these states, so their conflicts do not count: {states}"


def action_text(action: Action) -> str:
    return "accept" if action.kind == "accept" else f"{action.kind} {action.number}"


def tokens_text(spelling: Spelling, cells: list[Cell]) -> str:
    return listed([code(spelling.symbols[cell.token]) for cell in cells])


def conflict_lines(view: LrView) -> Iterator[str]:
    """Each part begins with an empty line."""
    if view.settled:
        yield from ("", "Settled by precedence:")
        for cells in view.settled:
            yield f"  State {cells[0].state}, on {tokens_text(view.spelling, cells)}"
            for production, decision in cells[0].decisions:
                yield f"    {decision_text(view.spelling, production, decision)}"
    for number, (cells, explanation) in enumerate(view.conflicts):
        if number == MOST_EXPLAINED:
            yield from ("", f"The cause is looked for in the first {MOST_EXPLAINED} only.")
        kind = kind_of(actions_at_odds(cells[0]))
        yield from ("", f"State {cells[0].state}, on {tokens_text(view.spelling, cells)}: {kind}")
        lines = [*item_lines(view.table, view.spelling, cells)]
        lines += explanation_lines(view.spelling, cells[0], explanation)
        lines += advice(view, cells[0], explanation.cause)
        yield from (f"  {line}".rstrip() for line in lines)


def decision_text(spelling: Spelling, production: int, decision: Decision) -> str:
    rule = f"({production}) {spelling.production(production)}"
    operator = code(spelling.symbols.get(decision.operator) or text_of(decision.operator))
    if decision.associativity:
        reason = f"the level of {operator} is %{decision.associativity}"
    else:
        reason = f"{operator} binds {'tighter' if decision.winner == 'reduce' else 'looser'}"
    outcome = {"shift": "shift, not reduce", "reduce": "reduce", "error": "error, not reduce"}
    return printable(f"{outcome[decision.winner]} by {rule}: {reason}")


def item_lines(table: Table, spelling: Spelling, cells: list[Cell]) -> Iterator[str]:
    rows = [
        (action, item)
        for cell in cells
        for action in actions_at_odds(cell)
        for item in table.items_of(cell, action)
    ]
    shifts = list(dict.fromkeys(row for row in rows if row[0].kind != "reduce"))
    reductions = list(dict.fromkeys(row for row in rows if row[0].kind == "reduce"))
    column = max(len(action_text(action)) for action, _ in rows)
    for kind in shifts, reductions:
        for action, item in kind[:_MOST_ITEMS]:
            yield f"{action_text(action):<{column}}  {spelling.item(item)}"
        if len(kind) > _MOST_ITEMS:
            yield f"{'':<{column}}  and {plural(len(kind) - _MOST_ITEMS, 'more item')}"


def explanation_lines(
    spelling: Spelling, cell: Cell, found: Explanation, has_trees: bool = True
) -> Iterator[str]:
    if found.prefix is None:
        yield f"reached with the stack: {spelling.dotted(found.stack, [cell.token])}"
    else:
        yield printable(
            f"shortest input: {sentence((*found.prefix, cell.token), len(found.prefix))}"
        )
    if found.ambiguity and found.rivals:
        ambiguity = found.ambiguity
        yield printable(f"ambiguous: {sentence(ambiguity.sentence, ambiguity.position)}")
        yield f"two trees for: {spelling.dotted(ambiguity.before, ambiguity.after)}"
        if has_trees:
            yield from _tree_lines(spelling, ambiguity, found.rivals)
        return
    if found.cause == "unknown":
        return
    for action in actions_at_odds(cell)[:_MOST_ITEMS]:
        if example := found.examples.get(action):
            yield printable(f"{action_text(action)} is right in: {sentence(*example)}")
        else:
            token = "the end of input" if cell.token == END else code(spelling.symbols[cell.token])
            yield f"{action_text(action)} is never right here before {token}"
    yield _CAUSES[found.cause]


def _tree_lines(
    spelling: Spelling, ambiguity: Ambiguity, rivals: tuple[Action, Action]
) -> Iterator[str]:
    one, other = (
        [f"by {action_text(action)}:", *branches(tree, _label(spelling), _children)]
        for action, tree in zip(rivals, ambiguity.trees, strict=True)
    )
    column = max(map(width, one)) + 4
    if column + max(map(width, other)) > _WIDEST_PAIR:
        yield from (f"  {line}" for line in one + other)
    else:
        pairs = zip_longest(one, other, fillvalue="")
        yield from (f"  {padded(left, column)}{right}".rstrip() for left, right in pairs)


def _label(spelling: Spelling) -> Callable[[Tree], str]:
    def label(tree: Tree) -> str:
        text = spelling.symbols.get(tree.symbol, tree.symbol)
        return text if tree.production is None else f"{text} ({tree.production})"

    return label


def _children(tree: Tree) -> list[Tree]:
    return [] if tree.children is None else tree.children or [Tree("ε")]


def advice(view: LrView, cell: Cell, cause: Cause) -> Iterator[str]:
    precedence, spelling = view.table.precedence, view.spelling
    numbers = [action.number for action in cell.remaining if action.kind == "reduce"]
    productions = [view.augmented.productions[number] for number in numbers]
    heads = {production.head for production in productions}
    texts = [spelling.groups[head] for head in heads if head in spelling.groups]
    if len(set(texts)) < len(texts):
        yield "help: groups that are written alike are still different symbols; give them one rule"
    if not precedence.ranks or cause != "ambiguous" or cell.remaining[0].kind != "shift":
        return
    if (operator := precedence.operator(productions[0])) is None:
        yield f"precedence does not settle it: ({numbers[0]}) has no terminal and no %prec"
    elif unranked := [
        t for t in dict.fromkeys([operator, cell.token]) if t not in precedence.ranks
    ]:
        names = listed([code(spelling.symbols.get(t) or text_of(t)) for t in unranked])
        yield printable(f"precedence does not settle it: no level is declared for {names}")
