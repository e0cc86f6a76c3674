"""The HTML report. The editor's live preview shows the same body with the same style sheet."""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import islice
from typing import NamedTuple

import jinja2
from markupsafe import Markup, escape

from grammar_ls.ide.codes import Diagnostic
from grammar_ls.ide.diagnostics import MAX_SHOWN, doubts, explain_all, nearest, verdict
from grammar_ls.ide.document import Document
from grammar_ls.ide.repair_button import offers_repair
from grammar_ls.ide.wording.phrases import sentence
from grammar_ls.parsing.replay import ParseNode
from grammar_ls.report.parse import leaf_label, tree_lines
from grammar_ls.report.pictures.railroads import diagram
from grammar_ls.report.sets import RuleSets, rule_sets
from grammar_ls.report.table import table_of
from grammar_ls.support.limits import LimitExceeded, checkpoint
from grammar_ls.syntax.documentation import documentation
from grammar_ls.syntax.tree import Span

_MOST_GRID_CELLS = 12_000
_MOST_DRAWN_NODES = 250
_MOST_TREE_LINES = 2000
_TREE_STEPS = 50_000
_EXCERPT = 80


class _Problem(NamedTuple):
    diagnostic: Diagnostic
    line: int
    excerpt: tuple[str, str, str]
    trees: list[Markup]


class _Rule(NamedTuple):
    name: str
    sets: RuleSets
    documentation: str
    diagram: Markup


@cache
def _environment() -> jinja2.Environment:
    return jinja2.Environment(
        loader=jinja2.PackageLoader("grammar_ls.report"),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
    )


def style_sheet() -> str:
    return _environment().get_template("report.css").render()


def page(document: Document, title: str) -> str:
    """One self-contained page."""
    template = _environment().get_template("page.html")
    return template.render(title=title, body=Markup(body(document, title)))


def body(
    document: Document, title: str, locate: Callable[[int], tuple[int, int]] | None = None
) -> str:
    """With `locate`, what has a place in the source gets it as `data-at="line:character"`."""
    source, grammar = document.source, document.grammar
    findings = nearest(document.findings, 0, MAX_SHOWN)
    anchors = {name: f"rule-{number}" for number, name in enumerate(grammar.names)}

    def at(span: Span) -> Markup:
        return Markup(' data-at="{}:{}"').format(*locate(span.start)) if locate else Markup()

    fits = len(grammar.rules) * len(grammar.terminals) <= _MOST_GRID_CELLS
    return (
        _environment()
        .get_template("body.html")
        .render(
            title=title,
            verdict=verdict(document),
            is_fine=verdict(document) == "LL(1)",
            doubts=doubts(document),
            offers_repair=offers_repair(document),
            in_editor=locate is not None,
            notation=document.tree.style.notation,
            starts=list(map(source.spell, grammar.starts)),
            terminals=len(grammar.terminals) - 1,
            lexical=[name for name in document.tree.rules if name in document.tree.scope.lexical],
            problems=[
                _problem(document, diagnostic) for diagnostic in explain_all(document, findings)
            ],
            not_shown=len(document.findings) - len(findings),
            rules=list(_rules(document)),
            table=table_of(document) if fits else None,
            anchor=lambda name: anchors.get(
                grammar.rules[name].owner if name in grammar.rules else name, ""
            ),
            source=source,
            at=at,
            sentence=sentence,
        )
    )


def _rules(document: Document) -> Iterator[_Rule]:
    for name in document.grammar.names:
        checkpoint()
        text = documentation(document.tree, document.tree.rules[name][0])
        drawn = Markup(diagram(document.grammar.rules[name].written))
        yield _Rule(name, rule_sets(document, name), text, drawn)


def _problem(document: Document, diagnostic: Diagnostic) -> _Problem:
    lines, (start, end) = document.lines, diagnostic.span
    line = lines.line_of(start)
    text, start, end = lines.text_of(line), start - lines.starts[line], end - lines.starts[line]
    excerpt = (
        text[max(0, start - _EXCERPT) : start].lstrip(),
        text[start:end][: 4 * _EXCERPT],
        text[end : end + _EXCERPT],
    )
    ambiguous, witness = diagnostic.ambiguous, diagnostic.witness
    trees = []
    try:
        for tokens in (
            [ambiguous] if ambiguous is not None else witness.sentences if witness else ()
        ):
            parse = document.parser.parse_sentence(tokens, _TREE_STEPS)
            trees += document.parser.trees(parse)[: 1 if ambiguous is None else 2]
    except LimitExceeded:
        trees = []
    return _Problem(diagnostic, line + 1, excerpt, [tree_html(document, tree) for tree in trees])


def tree_html(document: Document, tree: ParseNode) -> Markup:
    """A small tree is drawn from the top down; a large one is indented text."""
    parts: list[str] = []
    todo: list[ParseNode | None] = [tree]
    while todo:
        if len(parts) > 2 * _MOST_DRAWN_NODES:
            lines = list(islice(tree_lines(document, tree), _MOST_TREE_LINES))
            return Markup("<pre>{}</pre>").format(
                "\n".join(lines + ["…"] * (len(lines) == _MOST_TREE_LINES))
            )
        if (node := todo.pop()) is None:
            parts.append("</ul></li>")
        elif node.children is None:
            parts.append(f'<li><span class="leaf">{escape(leaf_label(document, node))}</span></li>')
        else:
            parts.append(f"<li><span>{escape(document.source.spell(node.symbol))}</span><ul>")
            todo += [None, *reversed(node.children or [ParseNode("ε", None)])]
    return Markup(f'<ul class="tree">{"".join(parts)}</ul>')
