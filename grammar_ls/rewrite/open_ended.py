"""Let an open-ended construct reach as far right as it can, by comments that allow that choice.

Before:
    sum -> product ("+" product)*
    product -> primary ("*" primary)*
    primary -> NUM | "fun" ID "=>" sum
After:
    # grammar-ls: allow first-follow-conflict (an open-ended fun reaches as far right as it can)
    sum -> product ("+" product)*
    # grammar-ls: allow first-follow-conflict (an open-ended fun reaches as far right as it can)
    product -> primary ("*" primary)*
    primary -> NUM | "fun" ID "=>" sum

We know no LL(1) grammar with these sentences and these levels. A parser that goes on whenever it
can reads every sentence, which `analysis.greedy` proves for the grammar at hand.
"""

from collections.abc import Callable
from typing import NamedTuple

from grammar_ls.analysis.conflicts import CODES
from grammar_ls.analysis.greedy import dangling_else, is_safely_greedy, open_ends, opener
from grammar_ls.analysis.verdict import Analysis
from grammar_ls.model.source import Source
from grammar_ls.rewrite.text.allowances import with_allowances
from grammar_ls.syntax.documentation import allowed_codes
from grammar_ls.syntax.rules import text_of

_CODE = CODES["first-follow"]
_LONGEST_WORD = 8


class OpenEnded(NamedTuple):
    rule: str
    openers: tuple[str, ...]
    """A terminal for each construct that reaches over the rule's operators."""


def open_ended_levels(
    source: Source, analysis: Analysis, is_wanted: Callable[[str], bool]
) -> list[OpenEnded]:
    """A comment allows a whole rule, so it is not for one with a conflict that greed gets wrong."""
    allowed, rules = allowed_codes(source.tree), analysis.grammar.rules
    found: dict[str, list[str]] = {}
    for conflict in analysis.conflicts:
        owner = rules[conflict.name].owner
        if is_wanted(owner) and _CODE not in allowed.get(owner, ()) and owner not in source.broken:
            ends = () if dangling_else(analysis, conflict) else open_ends(analysis, conflict)
            for end in ends:
                found.setdefault(owner, []).append(opener(analysis, end))
    for conflict in analysis.conflicts:
        owner = rules[conflict.name].owner
        is_silenced = owner in found and CODES[conflict.cause] == _CODE
        if is_silenced and not is_safely_greedy(analysis, conflict):
            del found[owner]
    return [OpenEnded(name, tuple(dict.fromkeys(words))) for name, words in found.items()]


def reach_right(source: Source, levels: list[OpenEnded]) -> Source:
    reasons = {name: _reason(text_of(openers[0])) for name, openers in levels}
    return with_allowances(source, _CODE, reasons)


def _reason(word: str) -> str:
    """The comment is to fit on a line."""
    subject = f"an open-ended {word}" if len(word) <= _LONGEST_WORD else word
    return f"{subject} reaches as far right as it can"
