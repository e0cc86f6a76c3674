"""The classes, and an LR method's conflicts, table and automaton. Never for a keystroke."""

from typing import NamedTuple

from markupsafe import Markup, escape

from grammar_ls.analysis.lr.names import TITLES
from grammar_ls.analysis.lr.table import Cell
from grammar_ls.report.classes import class_notes, classes_of, failures, verdicts
from grammar_ls.report.lr import conflicts as words
from grammar_ls.report.lr.views import (
    MOST_EXPLAINED,
    ConflictView,
    LrView,
    RowView,
    actions_at_odds,
    cell_code,
    kind_of,
)
from grammar_ls.report.pictures.automata import Part, automaton_picture, selection
from grammar_ls.report.pictures.svg import svg_element
from grammar_ls.report.pictures.trees import conflict_nodes
from grammar_ls.report.sections.context import PageContext
from grammar_ls.report.sections.paging import page_of
from grammar_ls.report.sections.parses import nodes_html
from grammar_ls.report.sections.predictive import MOST_CELLS

_WHOLE_STATES = 20
"""An automaton up to this size is first shown whole, and with its closures."""
_FIRST_STATES = 8
_REPORTED_STATES = 200
_CONFLICTS_PER_PAGE = 20


class _Conflict(NamedTuple):
    state: int
    tokens: str
    kind: str
    productions: list[int]
    items: list[str]
    notes: list[str]
    trees: list[tuple[str, Markup]]


def _render(context: PageContext, view: LrView, template: str, **values: object) -> Markup:
    def link(production: int) -> Markup:
        """The attributes of a link to it."""
        if (origin := view.augmented.productions[production].origin) is None:
            return Markup()
        return context.link(origin[0], context.source.alternative_span(*origin))

    summary = [words.summary(view), *words.caveats(view)]
    return context.render(template, view=view, summary=summary, titles=TITLES, link=link, **values)


def classes(context: PageContext) -> Markup:
    found = classes_of(context.document)
    holds = {"LL(1)": found.ll1} | {TITLES[method]: answer for method, answer in found.lr.items()}
    if found.least_k is not None:
        holds["LL(k)"] = True
    return context.render(
        "classes.html",
        answers=verdicts(context.document, found),
        holds=holds,
        notes=list(class_notes(context.document, found)),
        failures=list(failures(context.document, found)),
    )


def conflicts(context: PageContext, view: LrView) -> Markup:
    size = _CONFLICTS_PER_PAGE if context.has_buttons else MOST_EXPLAINED
    page = page_of(len(view.unsettled), size, context.choices.page)
    explained = view.explained([view.unsettled[index] for index in page.items])
    settled = [
        (
            cells[0].state,
            words.tokens_text(view.spelling, cells),
            [words.decision_text(view.spelling, *decision) for decision in cells[0].decisions],
        )
        for cells in view.settled
    ]
    shown = [_conflict(view, conflict) for conflict in explained]
    return _render(context, view, "lr-conflicts.html", conflicts=shown, settled=settled, page=page)


def _conflict(view: LrView, conflict: ConflictView) -> _Conflict:
    cells, found = conflict
    spelling, actions = view.spelling, actions_at_odds(cells[0])

    trees = []
    if found.ambiguity and found.rivals:
        for action, tree in zip(found.rivals, found.ambiguity.trees, strict=True):
            trees.append((words.action_text(action), nodes_html(conflict_nodes(view, tree))))
    notes = [*words.explanation_lines(spelling, cells[0], found, has_trees=False)]
    return _Conflict(
        cells[0].state,
        words.tokens_text(spelling, cells),
        kind_of(actions),
        [action.number for action in actions if action.kind == "reduce"],
        list(words.item_lines(view.table, spelling, cells)),
        notes + list(words.advice(view, cells[0], found.cause)),
        trees,
    )


def table(context: PageContext, view: LrView) -> Markup:
    """A page of a large table has only the columns and the productions that it uses."""
    columns = len(view.terminals) + len(view.nonterminals)
    size = max(10, MOST_CELLS // columns // 10 * 10)
    page = page_of(view.size, size, context.choices.page, context.choices.root or 0)
    rows = list(map(view.row, page.items))
    terminals, nonterminals = view.terminals, view.nonterminals
    productions = list(range(len(view.productions)))
    if page.last:
        used = {symbol for row in rows for symbol in (*row.actions, *row.gotos)}
        terminals = [symbol for symbol in terminals if symbol in used]
        nonterminals = [symbol for symbol in nonterminals if symbol in used]
        actions = (a for row in rows for cell in row.actions.values() for a in cell.remaining)
        productions = sorted({action.number for action in actions if action.kind == "reduce"})
    return _render(
        context,
        view,
        "lr-table.html",
        page=page,
        terminals=view.spelling.each(terminals),
        nonterminals=view.spelling.each(nonterminals),
        rows=[(row.state, _cells(view, row, terminals, nonterminals)) for row in rows],
        productions=productions,
    )


def _cells(view: LrView, row: RowView, terminals: list[str], nonterminals: list[str]) -> Markup:
    cells = [_action(view, row.actions.get(token)) for token in terminals]
    cells.append('<td class="divide"></td>')
    cells += [f"<td>{row.gotos.get(name, '')}</td>" for name in nonterminals]
    return Markup("".join(cells))


def _action(view: LrView, cell: Cell | None) -> str:
    if cell is None:
        return "<td></td>"
    reductions = [view.productions[a.number][:160] for a in cell.remaining if a.kind == "reduce"]
    title = f' title="{escape("; ".join(reductions))}"' if reductions else ""
    if not cell.is_settled:
        return f'<td class="conflict"{title}><b>conflict</b>{cell_code(cell)}</td>'
    if cell.decisions:
        return f'<td class="settled"{title}>{cell_code(cell)}</td>'
    return f"<td{title}>{cell_code(cell)}</td>"


def automaton(context: PageContext, view: LrView) -> Markup:
    choices, is_small = context.choices, view.size <= _WHOLE_STATES
    most = _FIRST_STATES if context.has_buttons else _REPORTED_STATES
    part = Part(
        root=None if is_small else choices.root,
        states=choices.states,
        most=None if is_small else most,
        kernels=context.has_buttons and not is_small,
    )
    if choices.kernels is not None:
        part = part._replace(kernels=choices.kernels)
    picture = automaton_picture(view, part, context.has_buttons)
    return _render(
        context,
        view,
        "automaton.html",
        picture=Markup(svg_element(picture, "automaton")),
        part=part._replace(states=list(selection(view, part))),
    )
