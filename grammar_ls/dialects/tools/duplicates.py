"""ANTLR and Coco/R allow one rule for a name."""

from grammar_ls.dialects.tools.outline import Outline
from grammar_ls.syntax.tree import Problem


def drop_duplicates(outline: Outline) -> None:
    """Report and remove each rule whose name has had one."""
    kept = {}
    for rule in outline.rules:
        if rule.name in kept:
            head = rule.head
            outline.problems.append(Problem("defined-twice", head.start, head.end, (head.text,)))
        else:
            kept[rule.name] = rule
    outline.rules = list(kept.values())
