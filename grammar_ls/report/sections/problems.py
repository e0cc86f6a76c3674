"""The verdict, and the problems with their trees."""

from typing import NamedTuple

from markupsafe import Markup

from grammar_ls.analysis.shortest import Sentence
from grammar_ls.ide.codes import Diagnostic
from grammar_ls.ide.diagnostics import diagnose, doubts, explain_all, is_ll1, nearest, verdict
from grammar_ls.ide.document import Document
from grammar_ls.ide.repair_button import offers_repair
from grammar_ls.ide.wording.phrases import sentence
from grammar_ls.report.sections.context import PageContext
from grammar_ls.report.sections.parses import tree_html
from grammar_ls.support.limits import LimitExceeded

_TREE_STEPS = 50_000
_EXCERPT = 80


class _Tree(NamedTuple):
    sentence: Sentence
    number: int
    """Among the trees of that sentence."""
    html: Markup


class _Problem(NamedTuple):
    diagnostic: Diagnostic
    line: int
    excerpt: tuple[str, str, str]
    trees: list[_Tree]


def header(context: PageContext, title: str, sections: dict[str, str]) -> Markup:
    """`sections` has the title of each that it links to, by its id."""
    document = context.document
    return context.render(
        "header.html",
        title=title,
        sections=sections,
        verdict=verdict(document),
        is_ll1=is_ll1(document),
        doubts=doubts(document),
        offers_repair=offers_repair(document),
        grammar=document.grammar,
        notation=document.tree.style.tool or document.tree.style.notation,
    )


def problems(context: PageContext, most: int, searches: bool = True) -> Markup:
    """Those nearest to the cursor. Without `searches` they have no examples, and take no time."""
    document = context.document
    findings = nearest(document.findings, context.choices.offset or 0, most)
    if searches:
        diagnostics = explain_all(document, findings)
    else:
        diagnostics = sorted((diagnose(document, f) for f in findings), key=lambda d: d.span.start)
    return context.render(
        "problems.html",
        problems=[_problem(document, diagnostic) for diagnostic in diagnostics],
        not_shown=len(document.findings) - len(findings),
        offers_repair=offers_repair(document),
        sentence=sentence,
    )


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
    sentences: list[Sentence] = []
    if ambiguous is not None:
        sentences = [ambiguous]
    elif witness:
        sentences = list(witness.sentences)
    trees = []
    try:
        for tokens in sentences:
            parse = document.parser.parse_sentence(tokens, _TREE_STEPS)
            found = document.parser.trees(parse)[: 1 if ambiguous is None else 2]
            trees += [_Tree(tokens, n, tree_html(document, tree)) for n, tree in enumerate(found)]
    except LimitExceeded:
        trees = []
    return _Problem(diagnostic, line + 1, excerpt, trees)
