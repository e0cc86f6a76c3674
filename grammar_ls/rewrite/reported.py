"""The conflicts of a file as `check` reports them, which is how a repair is judged."""

from collections import Counter
from collections.abc import Iterator

from grammar_ls.analysis.conflicts import CODES
from grammar_ls.analysis.verdict import Analysis
from grammar_ls.model.source import Source
from grammar_ls.syntax.documentation import allowed_codes

_MOST_RULES_OF_AN_EXERCISE = 4
_MOST_RULES_FOR_A_SECOND_TRY = 6


def is_exercise(source: Source) -> bool:
    """In so small a grammar, to remove the left recursion is the task, whatever that uncovers."""
    return len(source.grammar.names) <= _MOST_RULES_OF_AN_EXERCISE


def has_a_second_try(source: Source, analysis: Analysis) -> bool:
    """Whether it is small enough to search for other ways to remove its left recursion."""
    return bool(analysis.recursive) and len(source.grammar.names) <= _MOST_RULES_FOR_A_SECOND_TRY


def conflict_codes(analysis: Analysis) -> Iterator[tuple[str, str]]:
    """The rule and the code of each conflict, allowed or not."""
    for recursion in analysis.recursions:
        yield recursion.rule, "left-recursion"
    for conflict in analysis.conflicts:
        yield analysis.grammar.rules[conflict.name].owner, CODES[conflict.cause]


def reported(source: Source, analysis: Analysis) -> Counter[str]:
    """How many conflicts each rule has that no comment allows."""
    allowed = allowed_codes(source.tree)
    return Counter(
        rule
        for rule, code in conflict_codes(analysis)
        if rule not in source.broken and code not in allowed.get(rule, ())
    )


def accepted_rules(source: Source) -> set[str]:
    """The rules whose conflicts a comment allows."""
    codes = set(CODES.values()) - {CODES["duplicate"]}
    return {name for name, allowed in allowed_codes(source.tree).items() if allowed & codes}
