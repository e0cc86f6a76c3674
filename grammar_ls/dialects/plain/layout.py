"""What ends a rule and what ends an alternative: a terminator, or a line break."""

from grammar_ls.dialects.plain import brackets
from grammar_ls.dialects.plain.facts import Clue, Ending, Evidence, Head, Use
from grammar_ls.syntax.style import ANY_TERMINATOR, Layout


def terminator_of(evidence: Evidence) -> str:
    for sign in ANY_TERMINATOR:
        against = evidence[Clue.RULE] + 2 * evidence[Ending(sign, False)]
        if 2 * evidence[Ending(sign, True)] > against:
            return sign
    return ""


def layout_of(evidence: Evidence, arrow: str) -> tuple[Layout, bool]:
    """And whether that is sure."""
    stacked, barred = evidence[Clue.STACKED], evidence[Clue.BARS] - evidence[Clue.BARS_IN_GROUPS]
    if terminator_of(evidence):
        return "free", True
    if (
        evidence[Clue.HANGING]
        and evidence[Clue.HANGING] + stacked > 1
        and _has_no_choices(evidence)
    ):
        return "lines", False
    if not stacked:
        return "free", True
    is_habit = 2 * evidence[Clue.BODY_BELOW] > evidence[Clue.RULE]
    if is_habit and stacked > 2 * barred and (stacked > 1 or arrow == ":"):
        return "lines", (stacked > 1 and arrow == ":") or stacked > 4
    return "free", not is_habit or stacked <= barred


def _has_no_choices(evidence: Evidence) -> bool:
    """Unless its lines are alternatives, the grammar has one sentence at the most."""
    ways = (Clue.BARS, Clue.POSTFIX, Clue.STARRED_GROUP, Clue.REPEATED_QUOTE)
    has_operators = any(evidence[way] for way in ways) or brackets.count(evidence, Use.TIGHT)
    has_operators = has_operators or brackets.count(
        evidence, Use.AROUND_QUOTES, Use.LIKE_AN_OPERATOR
    )
    return not has_operators and evidence[Clue.RULE] == len(evidence.of(Head))
