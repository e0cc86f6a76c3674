"""What a user can save for a slide or for homework, as the lines of a file."""

from collections.abc import Collection, Iterator, Sequence
from typing import Literal, NamedTuple

from grammar_ls.analysis.lr.names import Method
from grammar_ls.ide.document import Document
from grammar_ls.parsing.parser import Parse
from grammar_ls.report import tabular
from grammar_ls.report.latex import typewritten
from grammar_ls.report.lr.automaton import automaton_lines
from grammar_ls.report.lr.table import lr_table_lines
from grammar_ls.report.lr.views import LrView
from grammar_ls.report.parse import form_texts, traces
from grammar_ls.report.pictures import railroads, tables, trees
from grammar_ls.report.pictures.automata import Part, automaton_picture
from grammar_ls.report.pictures.grids import Cell, grid_picture
from grammar_ls.report.pictures.shapes import Picture
from grammar_ls.report.pictures.svg import svg_file
from grammar_ls.report.pictures.tex import tex_lines
from grammar_ls.report.rounds import rounds_lines
from grammar_ls.report.sets import sets_lines
from grammar_ls.report.table import table_lines
from grammar_ls.support.refusal import Refusal
from grammar_ls.syntax.patterns import name_of


class Folds(NamedTuple):
    """How the trees of a parse are cut down."""

    chains: bool = False
    nodes: Collection[int] = ()
    """By their place in preorder."""
    only: int | None = None
    """The index of the one tree to keep."""


def _written(picture: Picture, form: str) -> Iterator[str]:
    return svg_file(picture) if form == "svg" else tex_lines(picture)


def saved_sets(document: Document, form: str, has_rounds: bool) -> Iterator[str]:
    if form == "svg":
        return svg_file((tables.rounds_picture if has_rounds else tables.sets_picture)(document))
    return rounds_lines(document, form) if has_rounds else sets_lines(document, None, form)


def saved_table(
    document: Document, form: str, method: Method | Literal["ll"], k: int = 1
) -> Iterator[str]:
    if method == "ll" and form == "svg":
        return svg_file(tables.ll_picture(document, k))
    if method == "ll":
        return table_lines(document, k, form)
    view = LrView(document, method)
    return svg_file(tables.lr_picture(view)) if form == "svg" else lr_table_lines(view, form)


def saved_automaton(view: LrView, form: str, part: Part) -> Iterator[str]:
    """`part` is for the two formats that are drawn."""
    if form in ("svg", "latex"):
        return _written(automaton_picture(view, part), form)
    return automaton_lines(view, form)


def saved_conflict(view: LrView, form: str, index: int) -> Iterator[str]:
    """The two trees of one of the groups of conflicts that precedence leaves."""
    for _, explanation in view.explained(view.unsettled[index : index + 1]):
        if explanation.ambiguity:
            roots = [trees.conflict_nodes(view, tree) for tree in explanation.ambiguity.trees]
            return _trees(roots, form)
    raise Refusal("no two trees are known for this conflict")


def _trees(roots: list[trees.Node], form: str) -> Iterator[str]:
    if form == "dot":
        return trees.tree_dot(roots)
    return _written(trees.tree_picture(roots, "Parse tree"), form)


def saved_diagrams(
    document: Document, form: str, rules: Sequence[str], width: int = railroads.WIDTH
) -> Iterator[str]:
    """`rules` are as the user would type them; none means all."""
    known = set(document.grammar.names)
    for rule in rules:
        if name_of(rule or " ") not in known:
            raise Refusal(f"there is no rule named `{rule}`")
    names = list(map(name_of, rules)) or document.grammar.names
    if form == "svg":
        return svg_file(railroads.rules_picture(document, names, width))
    # A picture for each rule lets TeX break the page between them.
    lines = []
    for name in names:
        lines += [*tex_lines(railroads.rules_picture(document, [name], width)), r"\par"]
    return iter(lines)


def saved_parse(
    document: Document, form: str, parse: Parse, view: str, folds: Folds
) -> Iterator[str]:
    """`view` is one of `report.parse.VIEWS`. Of a rejected input there is at most the trace."""
    if view == "trace":
        return _traces(document, form, parse)
    if not parse.accepted:
        return iter(())
    if view != "tree":
        return _derivations(document, form, parse, view == "rightmost")
    roots = [trees.parse_nodes(document, tree) for tree in document.parser.trees(parse)]
    if folds.only is not None:
        roots = roots[folds.only : folds.only + 1] or roots
    for root in roots:
        trees.fold(root, folds.nodes, folds.chains)
    return _trees(roots, form)


def _traces(document: Document, form: str, parse: Parse) -> Iterator[str]:
    """The second trace of an ambiguous input follows the first."""
    steps = [step for trace in traces(document, parse) for step in trace]
    if not steps:
        return iter(())
    if form == "svg":
        return svg_file(tables.trace_picture(steps))
    rows = [["Stack", "Input", "Action"], *(list(map(typewritten, step)) for step in steps)]
    return tabular.fragment(tabular.wrapping_tables(rows, 3))


def _derivations(document: Document, form: str, parse: Parse, rightmost: bool) -> Iterator[str]:
    steps = [
        ("⇒" if number else "", text)
        for derivation in parse.outcome.derivations
        for number, text in enumerate(form_texts(document, parse, derivation, rightmost))
    ]
    if form == "svg":
        rows = [[Cell([f"{sign:2}{text}"])] for sign, text in steps]
        return svg_file(grid_picture("Derivation", rows))
    return tabular.fragment(tabular.listing([list(map(typewritten, step)) for step in steps]))
