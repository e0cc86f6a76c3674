"""Collects a file's problems. This runs on every keystroke, so nothing is worded here."""

import re
from collections.abc import Iterator
from itertools import chain
from operator import attrgetter
from typing import NamedTuple, TypeAlias

from grammar_ls.analysis.conflicts import CODES, Conflict
from grammar_ls.analysis.left_recursion import Recursion
from grammar_ls.analysis.useless import Unreachable, unproductive_causes
from grammar_ls.analysis.verdict import Analysis
from grammar_ls.ide.examples import Failure, failures
from grammar_ls.ide.file_doubts import file_doubts
from grammar_ls.ide.misreadings.settled import is_settled
from grammar_ls.ide.misreadings.start import likely_root
from grammar_ls.ide.undefined import Undefined, undefined_names
from grammar_ls.ide.wording import tools
from grammar_ls.ide.wording.doubts import DOUBTS
from grammar_ls.model.source import Source
from grammar_ls.parsing.parser import Parser
from grammar_ls.support.graphs import reachable
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.documentation import allowed_codes
from grammar_ls.syntax.tree import Problem


class Unproductive(NamedTuple):
    rules: list[str]


class Unused(NamedTuple):
    root: str
    """The unreachable rule that leads to this one, or this one itself."""
    below: list[str]
    is_likely_start: bool


Cause: TypeAlias = Problem | Conflict | Recursion | Unproductive | Unused | Undefined | Failure


class Finding(NamedTuple):
    offset: int
    """In or near what it is about."""
    code: str
    rule: str | None
    cause: Cause
    """A `Problem` here has offsets in the file, not in its block."""


_PROBLEM_CODES = {
    **dict.fromkeys(DOUBTS, "ambiguous-notation"),
    **dict.fromkeys(("ignored-text", "unknown-directive"), "ignored-text"),
    **dict.fromkeys(("too-deep", "too-large", "count-too-large"), "limit-exceeded"),
    "foreign-format": "foreign-format",
    **{kind: wording.code for kind, wording in tools.PROBLEMS.items()},
}
_NAME = re.compile(p.NAME)
_NEXT_WORD = re.compile(r"[-_ ']|[A-Z](?=[a-z])")


def find(source: Source, analysis: Analysis, parser: Parser) -> list[Finding]:
    found = list(_reading(source, analysis))
    errors = [finding for finding in found if finding.code == "syntax-error"]
    if source.grammar.rules:
        undefined = [
            Finding(cause.span.start, "undefined-rule", rule, cause)
            for rule, cause in undefined_names(source, analysis)
            if not (cause.habit and errors)  # The text that could not be read may be its rule.
        ]
        found += [
            *undefined,
            *_conflicts(source, analysis),
            *_useless(source, analysis, undefined, errors),
        ]
        for failure in failures(source, parser, check_examples=not errors):
            found.append(Finding(failure.span.start, failure.code, None, failure))
    elif not any(f.code in ("syntax-error", "foreign-format", "limit-exceeded") for f in found):
        kind = "only-lexical" if source.tree.rules else "no-rules"
        found.append(Finding(0, "syntax-error", None, Problem(kind, 0, 0)))
    if allowed := allowed_codes(source.tree):
        found = [f for f in found if f.code not in allowed.get(f.rule or "", ()) or f in errors]
    return sorted(found, key=attrgetter("offset"))


def is_doubt(finding: Finding) -> bool:
    """Whether it says that the file may not be read as it was meant."""
    is_wrong_start = isinstance(finding.cause, Unused) and finding.cause.is_likely_start
    return finding.code == "ambiguous-notation" or is_wrong_start


def _reading(source: Source, analysis: Analysis) -> Iterator[Finding]:
    """The same doubt is mostly a habit of the whole file, so it is raised once."""
    said = set()
    for rule, problem in chain(_in_blocks(source), file_doubts(source, analysis)):
        if problem.kind in DOUBTS:
            is_about_a_word = problem.kind in ("maybe-empty", "taken-as-empty")
            cause = (problem.kind, problem.details[0] if is_about_a_word else "")
            if cause in said or is_settled(problem, source, analysis):
                continue
            said.add(cause)
        yield Finding(
            problem.start, _PROBLEM_CODES.get(problem.kind, "syntax-error"), rule, problem
        )


def _in_blocks(source: Source) -> Iterator[tuple[str | None, Problem]]:
    """Each with the rule that it is in."""
    tree = source.tree
    troubled = [(base, block) for base, block in tree.marked() if block.problems]
    for base, block in troubled:
        for kind, start, end, details in block.problems:
            if kind == "title-or-head":
                is_last = bool(tree.rules) and block is tree.blocks[-1]
                is_used = bool(source.users(f"'{p.name_of(details[0])}'"))
                kind = "no-arrow" if is_last or is_used or not tree.rules else "ignored-text"
            owner = next((d for d in reversed(block.definitions) if d.head.start <= start), None)
            inside = owner and (start <= owner.end or kind == "comment-as-terminal")
            problem = Problem(kind, base + start, base + end, details)
            yield owner.name if owner and inside else None, problem


def _conflicts(source: Source, analysis: Analysis) -> Iterator[Finding]:
    rules, broken, tree = source.grammar.rules, source.broken, source.tree
    for recursion in analysis.recursions:
        if recursion.rule not in broken:
            offset = source.alternative_span(*recursion.slot[:2]).start
            yield Finding(offset, "left-recursion", recursion.rule, recursion)
    starts, block_index = tree.starts, tree.block_index
    for conflict in analysis.conflicts:
        rule = rules[conflict.name]
        if rule.owner not in broken:
            index = rule.path[0][0] if rule.path else conflict.alternatives[0]
            definition, node = source.alternatives(rule.owner)[index]
            offset = starts[block_index[definition]] + node.start
            yield Finding(offset, CODES[conflict.cause], rule.owner, conflict)


def _useless(
    source: Source, analysis: Analysis, undefined: list[Finding], errors: list[Finding]
) -> Iterator[Finding]:
    for rules in unproductive_causes(analysis):
        if source.broken.isdisjoint(rules):
            yield Finding(
                source.span(rules[0]).start, "unproductive-rule", rules[0], Unproductive(rules)
            )
    # A rule is not called unused for want of a use that is misspelt, or stands in unread text.
    meant = _meant_by_slips(analysis, undefined)
    text = source.tree.text
    unread = [
        word
        for f in errors[:100]
        for word in _NAME.findall(text, f.offset, p.line_end(text, f.offset))
    ]
    also_used = source.used_by_lexical_rules.union(meant, unread)
    causes = analysis.unreachable(also_used)
    lacks_a_rule = any(
        isinstance(f.cause, Undefined) and f.cause.habit == "start" for f in undefined
    )
    start = None if source.declarations.starts or lacks_a_rule else likely_root(analysis, causes)
    if start:
        causes = [start, *(analysis.unreachable(also_used | {start.root}) if causes[1:] else ())]
    parts = _parts_of_others(source, analysis, causes)
    for cause in causes:
        unused = Unused(cause.root, cause.below, cause is start)
        for name in [cause.root] if cause is start else [cause.root, *cause.below]:
            is_told = name != cause.root and name in parts
            if name not in source.broken and not is_told:
                first = source.tree.rules[name][0]
                offset = source.tree.base(first) + first.head.start
                yield Finding(offset, "unreachable-rule", name, unused)


def _meant_by_slips(analysis: Analysis, undefined: list[Finding]) -> set[str]:
    """The rules that misspelt names stand for, in rules that are used or are so meant."""
    meant: dict[str | None, list[str]] = {}
    for finding in undefined:
        if isinstance(finding.cause, Undefined) and finding.cause.suggestion:
            meant.setdefault(finding.rule, []).append(finding.cause.suggestion)
    rules, used = analysis.grammar.rules, analysis.reachable

    def unused_below(name: str) -> list[str]:
        below = [*rules[name].uses, *meant.get(name, ())] if name in rules else []
        return [other for other in below if other not in used]

    first = [name for user in meant if user is None or user in used for name in meant[user]]
    return reachable(first, unused_below)


def _parts_of_others(source: Source, analysis: Analysis, causes: list[Unreachable]) -> set[str]:
    """As `list_tail` is of an unreachable `list` that uses it. One warning does for both."""
    rules, used, parts = source.grammar.rules, analysis.reachable, set()
    for user in (name for cause in causes for name in (cause.root, *cause.below)):
        for name, _ in source.spellings_in(user):
            if name == user or name[0] != user[0] or name not in rules:
                continue
            wholes = (name[: found.start()] for found in _NEXT_WORD.finditer(name))
            if any(w in rules and w not in used and user.startswith(w) for w in wholes):
                parts.add(name)
    return parts
