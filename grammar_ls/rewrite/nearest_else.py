"""Give each `else` to the nearest `if`: factor the rule, and allow the one choice that remains.

Before:
    S -> if c then S | if c then S else S | other
After:
    S -> if c then S S' | other
    # grammar-ls: allow first-follow-conflict (each else goes to the nearest if)
    S' -> else S | ε

No LL(1) grammar has this language. A parser that takes an `else` whenever it sees one reads every
sentence all the same, which `analysis.greedy` proves for the grammar at hand.
"""

from grammar_ls.analysis.conflicts import Conflict
from grammar_ls.analysis.greedy import DanglingElse, dangling_else
from grammar_ls.analysis.verdict import Analysis
from grammar_ls.model.source import Source
from grammar_ls.rewrite.draft import Draft
from grammar_ls.rewrite.items import empty_last, replaced_at
from grammar_ls.rewrite.text.edits import allowance_edit, write
from grammar_ls.syntax.documentation import allowed_codes
from grammar_ls.syntax.habits import Habits
from grammar_ls.syntax.rules import Group, common_prefix, text_of

_CODE = "first-follow-conflict"


def dangling_elses(
    source: Source, analysis: Analysis, among: list[Conflict] | None = None
) -> dict[Conflict, DanglingElse]:
    """Those that no comment allows yet."""
    allowed, found = allowed_codes(source.tree), {}
    for conflict in analysis.conflicts if among is None else among:
        owner = analysis.grammar.rules[conflict.name].owner
        code = _CODE if conflict.cause == "first-follow" else "common-prefix"
        if owner in source.broken or code in allowed.get(owner, ()):
            continue
        if words := dangling_else(analysis, conflict):
            found[conflict] = words
    return found


def give_to_nearest(source: Source, habits: Habits, conflict: Conflict) -> Source:
    draft = Draft(source, habits, loops=False)
    owner = source.grammar.rules[conflict.name].owner
    if conflict.cause == "prefix":
        _factor(draft, conflict)
    elif not _is_only_conflict(draft.analysis, conflict):
        _extract_option(draft, conflict)
    new = write(draft).source
    homes = {owner} if new is source else new.tree.scope.names - source.tree.scope.names
    for remaining, words in dangling_elses(new, Analysis(new.grammar)).items():
        home = new.grammar.rules[remaining.name].owner
        if home in homes and remaining.cause == "first-follow":
            reason = f"each {text_of(words.word)} goes to the nearest {text_of(words.opener)}"
            edit = allowance_edit(new.tree, home, _CODE, reason)
            return new.edited(new.fitted([edit]))
    return new


def _is_only_conflict(analysis: Analysis, conflict: Conflict) -> bool:
    """A comment allows a whole rule, so it must not stand on one with other conflicts."""
    rules = analysis.grammar.rules
    owner = rules[conflict.name].owner
    others = (name for name in analysis.contested if name != conflict.name)
    return all(rules[name].owner != owner for name in others)


def _factor(draft: Draft, conflict: Conflict) -> None:
    choice = draft.source.grammar.rules[conflict.name]
    rivals = [choice.written[index] for index in conflict.alternatives]
    prefix, name = common_prefix(rivals), draft.new_name(choice.owner, "else")
    draft.define(name, empty_last(sequence[len(prefix) :] for sequence in rivals))
    first, *others = conflict.alternatives
    alternatives = tuple(
        (*prefix, name) if index == first else sequence
        for index, sequence in enumerate(choice.written)
        if index not in others
    )
    draft.define(choice.owner, replaced_at(draft.rules[choice.owner], choice.path, alternatives))


def _extract_option(draft: Draft, conflict: Conflict) -> None:
    option = draft.source.grammar.rules[conflict.name]
    if not option.path:
        return
    *outer, (index, position) = option.path
    parts = draft.source.nonterminals(option.owner)
    choice = next(part for part in parts if part.path == tuple(outer) and part.written)
    sequence, name = choice.written[index], draft.new_name(option.owner, "else")
    group = sequence[position]
    assert isinstance(group, Group)
    draft.define(name, [(group,)])
    changed = (*sequence[:position], name, *sequence[position + 1 :])
    alternatives = (*choice.written[:index], changed, *choice.written[index + 1 :])
    draft.define(option.owner, replaced_at(draft.rules[option.owner], choice.path, alternatives))
