"""What `convert` has dropped or changed."""

from collections import Counter
from collections.abc import Iterator, Mapping

from grammar_ls.ide.document import Document
from grammar_ls.ide.undefined import Undefined
from grammar_ls.ide.wording.phrases import code, listed, plural
from grammar_ls.syntax.tree import AlternativeNode, GroupNode, walk

GUARD_FAILED = (
    "this cannot be written as a plain grammar that reads back the same; "
    "that is a fault in grammar-ls"
)

_DROPPED = {
    "action": "action",
    "predicate": "predicate",
    "resolver": "resolver",
    "attribute": "attribute list",
    "label": "label",
    "code": "other code block",
    "lexer": "`%lex` section",
    "mode": "lexer mode",
    "non-greedy": "non-greedy mark",
    "recovery": "`SYNC` or `WEAK` mark",
    "inline": "`%inline` mark",
    "option": "rule option",
    "no-default-prec": "`%no-default-prec` line",
    "inner-prec": "inner `%prec` mark",
}


def notes(document: Document, renamed: Mapping[str, str], lost_lexical: bool) -> Iterator[str]:
    tree = document.tree
    counts = Counter(omission.kind for omission in tree.omissions)
    counts["inner-prec"] = _inner_precedences(document)
    if dropped := [plural(counts[kind], noun) for kind, noun in _DROPPED.items() if counts[kind]]:
        *first, last = dropped
        yield f"dropped {', '.join(first)} and {last}" if first else f"dropped {last}"
    if count := counts["mid-rule-action"]:
        yield (
            f"Yacc reads an empty rule for {plural(count, 'mid-rule action')}; without that the "
            "sentences are the same, but an LR table may have fewer conflicts"
        )
    if counts["bare-precedence"]:
        yield "wrote `%precedence` as `%right`, which builds the same trees"
    if names := [code(o.details[0]) for o in tree.omissions if o.kind == "no-pattern"]:
        yield f"found no pattern for {listed(names)}; in an input, such a token is its own name"
    if tree.markup and tree.markup.pieces:
        yield "dropped the prose around the rules"
    if tree.markup and tree.markup.has_indexes:
        yield "dropped the indexes of rules, by which actions tell their uses apart"
    if tree.markup and tree.markup.has_side_notes:
        yield "dropped the numbers beside the alternatives"
    if lost_lexical:
        yield "wrote the lexical rules as comments, and declared their names with `%token`"
    if renamed:
        yield "renamed " + listed([f"{code(old)} to {code(new)}" for old, new in renamed.items()])
    if any(block.strays for block in tree.blocks):
        yield "wrote the text that is no rule as comments"
    causes = (finding.cause for finding in document.findings)
    if names := [code(tree.text[slice(*c.span)]) for c in causes if isinstance(c, Undefined)]:
        yield f"found no rule for {listed(names)}; such a name is written as a terminal"


def _inner_precedences(document: Document) -> int:
    """Within a group, a `%prec` means nothing."""
    alternatives = (node for definition in document.tree.block_index for node in definition.nodes)
    groups = (
        element
        for node in alternatives
        for element in node.elements
        if isinstance(element, GroupNode)
    )
    inner = (node for group in groups for node in walk(group.alternatives))
    return sum(isinstance(node, AlternativeNode) and bool(node.precedence) for node in inner)
