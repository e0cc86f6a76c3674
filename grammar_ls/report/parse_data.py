"""A parse as JSON. `docs/json.md` describes every key."""

import json
from collections.abc import Iterator

from grammar_ls.ide.document import Document
from grammar_ls.parsing.parser import Parse
from grammar_ls.parsing.replay import ParseNode
from grammar_ls.report.data import Json
from grammar_ls.report.parse import form_texts, rejection_line, traces
from grammar_ls.report.terminal import location
from grammar_ls.syntax.lines import Lines


def parse_json(document: Document, parse: Parse, text: str, view: str = "tree") -> str:
    lines, outcome = Lines(text), parse.outcome
    data: Json = {
        "accepted": parse.accepted,
        "ambiguous": len(outcome.derivations) > 1,
        "start": parse.start,
        "error": None,
    }
    if not parse.accepted:
        lexeme = parse.lexemes[outcome.stopped_at]
        line, column = location(lines, lexeme.start)
        data["error"] = {
            "line": line,
            "column": column,
            "found": lexeme.text,
            "expected": outcome.expected,
            "message": rejection_line(document, parse, text),
        }
    if view == "trace":
        data["traces"] = [[row._asdict() for row in rows] for rows in traces(document, parse)]
    elif view != "tree":
        data["derivations"] = [
            list(form_texts(document, parse, derivation, view == "rightmost"))
            for derivation in outcome.derivations
        ]
    trees = ("".join(_tree_parts(tree, lines)) for tree in document.parser.trees(parse))
    return json.dumps(data).removesuffix("}") + f', "trees": [{", ".join(trees)}]}}'


def _tree_parts(tree: ParseNode, lines: Lines) -> Iterator[str]:
    """Written here because `json` recurses, and a tree is as deep as its input makes it."""
    todo: list[ParseNode | str] = [tree]
    while todo:
        node = todo.pop()
        if isinstance(node, str):
            yield node
        elif node.children is None:
            line, column = location(lines, node.start)
            leaf = {"terminal": node.symbol, "text": node.text, "line": line, "column": column}
            yield json.dumps(leaf)
        else:
            yield f'{{"rule": {json.dumps(node.symbol)}, "children": ['
            todo.append("]}")
            for number, child in enumerate(reversed(node.children)):
                todo += [", ", child] if number else [child]
