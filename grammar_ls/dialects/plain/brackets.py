"""Whether the bare square brackets and braces of a `bnf` file are terminals or operators.

They are operators where terminals would not balance (`[ a | b ]`) or would make no sense
(`{ , id }`), and where the file quotes the same bracket when it means the terminal.
"""

from typing import NamedTuple

from grammar_ls.dialects.plain.facts import Alone, Alternative, Brackets, Clue, Evidence, Shape, Use
from grammar_ls.syntax.style import Style
from grammar_ls.syntax.tree import CloseCall

_PAIRS = (Use.CHOICE, Use.AROUND_QUOTES, Use.PLAIN)
_OPERATORS = (Use.CHOICE, Use.LIKE_AN_OPERATOR, Use.SUFFIXED, Use.ONE_OR_MORE)


class Bracketing(NamedTuple):
    operators: str = ""
    is_tight: bool = False
    close_call: CloseCall | None = None


def count(evidence: Evidence, *uses: Use, openers: str = "[{") -> int:
    total = 0
    for (opener, use), times in evidence.of(Brackets).items():
        if opener in openers and use in uses:
            total += times
    return total


def guess(evidence: Evidence, style: Style) -> Bracketing:
    present = "".join(opener for opener in "[{" if count(evidence, *_PAIRS, openers=opener))
    if not present:
        return Bracketing()
    tight, padded = count(evidence, Use.TIGHT), count(evidence, Use.PADDED)
    as_operators = count(evidence, *_OPERATORS) + count(evidence, Use.QUOTED, openers=present)
    if style.layout == "lines":  # As in the Java Language Specification.
        return Bracketing("[{", True) if tight and (padded or as_operators) else Bracketing()
    own_empties = [alone for alone in evidence.of(Alone) if alone.spelling in style.empty]
    empties = evidence[Clue.EMPTY] + len(own_empties)
    if _names_its_signs(evidence) and not empties:
        return Bracketing(present)
    # Who writes `ε` has little use for options and loops.
    as_terminals = count(evidence, Use.LIKE_TERMINALS) + empties
    if 2 * as_operators <= as_terminals:
        may_be_lists = "{" in present or not evidence[Clue.BARE_PUNCTUATION]
        is_open = as_operators or count(evidence, Use.AROUND_QUOTES, Use.RETURNED)
        is_open = is_open or 2 * evidence[Clue.QUOTES] > evidence[Clue.RULE]
        is_open = is_open or (may_be_lists and not empties and _has_no_lists(evidence))
        is_open = is_open or count(evidence, Use.AMID_SPACES) > 2 * empties
        close_call = CloseCall("brackets-as-terminals", present[-1], (_spelled(present),))
        return Bracketing(close_call=close_call if is_open else None)
    operators = "".join(opener for opener in present if not _is_terminal(opener, evidence))
    if not operators:
        return Bracketing()
    unsure = [opener for opener in operators if not _is_operator(opener, evidence)]
    if not unsure or count(evidence, Use.QUOTED) or evidence[Brackets("(", Use.QUOTED)]:
        return Bracketing(operators)
    close_call = CloseCall("brackets-as-operators", unsure[0], (_spelled(operators),))
    return Bracketing(operators, False, close_call)


def _names_its_signs(evidence: Evidence) -> bool:
    """It has `LPAREN` and `( … )*`, and no bracket that could only be a terminal."""
    has_groups = evidence[Clue.PARENTHESIS_TOKEN] and evidence[Clue.STARRED_GROUP]
    return bool(has_groups) and not count(evidence, Use.LIKE_TERMINALS)


def _is_terminal(opener: str, evidence: Evidence) -> bool:
    """With no sign of being an operator, in a file that writes its loops or options otherwise."""
    if count(evidence, Use.QUOTED, *_OPERATORS, openers=opener):
        return False
    return bool(evidence[Clue.STARRED_GROUP] or evidence[Clue.POSTFIX] or evidence[Clue.EMPTY])


def _is_operator(opener: str, evidence: Evidence) -> bool:
    """Every pair shows it for itself, or is set apart from those that do."""
    with_suffix = count(evidence, Use.SUFFIXED, Use.ONE_OR_MORE, openers=opener)
    if opener in suffixed(evidence) and with_suffix >= count(evidence, Use.TIGHT, openers=opener):
        return True
    return count(evidence, *_OPERATORS, openers=opener) >= count(evidence, *_PAIRS, openers=opener)


def _has_no_lists(evidence: Evidence) -> bool:
    """Unless its brackets are operators, nothing in the file is optional or repeats."""
    others = (Clue.STARRED_GROUP, Clue.POSTFIX)
    if any(evidence[clue] for clue in others):
        return False
    return all(alternative.shape != Shape.RECURSIVE for alternative in evidence.of(Alternative))


def _spelled(openers: str) -> str:
    return openers.replace("[", "[]").replace("{", "{}")


def may_only_group(evidence: Evidence) -> bool:
    """Who writes `[ a ]?` for an option may not mean one by a plain `[ a ]`."""
    with_suffix = count(evidence, Use.SUFFIXED, Use.ONE_OR_MORE, openers="[")
    has_plain_pairs = count(evidence, *_PAIRS, openers="[") > with_suffix
    return has_plain_pairs and evidence[Brackets("[", Use.QUESTIONED)] > 0


def suffixed(evidence: Evidence) -> str:
    """The brackets that only group: `{ a }+` is not meant to allow no `a` at all."""
    found = ""
    for opener in "[{":
        pairs = count(evidence, *_PAIRS, openers=opener)
        plus, others = (evidence[Brackets(opener, use)] for use in (Use.ONE_OR_MORE, Use.SUFFIXED))
        if plus or (others > 1 and 2 * others > pairs):
            found += opener
    return found
