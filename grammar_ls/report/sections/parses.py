"""Trees and derivations as HTML. The browser lays a tree out, so it folds with no request."""

from itertools import islice

from markupsafe import Markup, escape

from grammar_ls.ide.document import Document
from grammar_ls.parsing.forms import forms
from grammar_ls.parsing.parser import Parse
from grammar_ls.parsing.replay import ParseNode
from grammar_ls.report.columns import branches
from grammar_ls.report.parse import FORM_REACH, form_text
from grammar_ls.report.pictures.trees import MAX_NODES, Node, parse_nodes

_DEEPEST = 200
"""A browser flattens elements that nest 512 deep, and each level has two."""
_MOST_LINES = 2000


def tree_html(document: Document, tree: ParseNode) -> Markup:
    return nodes_html(parse_nodes(document, tree))


def nodes_html(root: Node) -> Markup:
    """A tree is drawn from the top down. One that is too large for that is indented text."""
    parts: list[str] = []
    todo: list[Node | None] = [root]
    depth = 0
    while todo:
        if (node := todo.pop()) is None:
            parts.append("</ul></li>")
            depth -= 1
            continue
        if depth > _DEEPEST or (node.number or 0) >= MAX_NODES:
            return _indented(root)
        opening = "<li" if node.number is None else f'<li data-node="{node.number}"'
        label = escape(node.label)
        if node.children:
            kind = ' class="link"' if node.is_link else ""
            parts.append(f"{opening}{kind}><span>{label}</span><ul>")
            todo += [None, *reversed(node.children)]
            depth += 1
        else:
            kind = "" if node.role == "plain" else f' class="leaf as-{node.role}"'
            parts.append(f"{opening}><span{kind}>{label}</span></li>")
    return Markup(f'<ul class="tree">{"".join(parts)}</ul>')


def _indented(root: Node) -> Markup:
    every_line = branches(root, lambda node: node.label, lambda node: node.children)
    lines = list(islice(every_line, _MOST_LINES))
    if next(every_line, None) is not None:
        lines.append("…")
    return Markup("<pre>{}</pre>").format("\n".join(lines))


def derivations_html(document: Document, parse: Parse, view: str) -> str:
    """A list for each tree, with a mark on the symbol that the next step replaces."""
    if view not in ("derivation", "rightmost"):
        return ""
    lists = []
    for derivation in parse.outcome.derivations:
        steps = forms(document.grammar, parse.start, derivation, view == "rightmost", FORM_REACH)
        items = []
        for form in islice(steps, _MOST_LINES):
            words = [str(escape(document.source.spell(symbol))) for symbol in form.symbols]
            if form.expanded is not None:
                words[form.expanded] = f"<b>{words[form.expanded]}</b>"
            items.append(f"<li>{form_text(form, words)}</li>")
        if next(steps, None):
            items.append(f"<li>… only the first {_MOST_LINES:,} forms are shown</li>")
        lists.append(f'<ol class="derivation" tabindex="0">{"".join(items)}</ol>')
    return "".join(lists)
