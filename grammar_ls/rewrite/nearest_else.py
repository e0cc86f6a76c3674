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
from grammar_ls.analysis.greedy import DanglingElse, dangling_else, else_forms
from grammar_ls.analysis.verdict import Analysis
from grammar_ls.model.alternative import changed, made_from, spliced, without_actions
from grammar_ls.model.source import Source
from grammar_ls.rewrite.draft import Draft
from grammar_ls.rewrite.sequences import alternatives_at, empty_last, place_of, replaced_at
from grammar_ls.rewrite.text.allowances import with_allowances
from grammar_ls.rewrite.text.edits import write
from grammar_ls.support.refusal import Refusal
from grammar_ls.syntax.documentation import allowed_codes
from grammar_ls.syntax.habits import Habits
from grammar_ls.syntax.rules import common_prefix, text_of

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
            return with_allowances(new, _CODE, {home: reason})
    return new


def _is_only_conflict(analysis: Analysis, conflict: Conflict) -> bool:
    """A comment allows a whole rule, so it must not stand on one with other conflicts."""
    rules = analysis.grammar.rules
    owner = rules[conflict.name].owner
    others = (name for name in analysis.contested if name != conflict.name)
    return all(rules[name].owner != owner for name in others)


def _factor(draft: Draft, conflict: Conflict) -> None:
    choice = draft.source.grammar.rules[conflict.name]
    old = alternatives_at(draft.rules[choice.owner], choice.path)
    forms = sorted(else_forms(Analysis(draft.source.grammar), conflict))
    rivals = [old[index] for index in forms]
    prefix, name = common_prefix(rivals), draft.new_name(choice.owner, "else")
    if without_actions(prefix) != min(map(without_actions, rivals), key=len):
        raise Refusal("the two forms have different actions before the choice between them")
    draft.define(name, empty_last(changed(rival, rival[len(prefix) :]) for rival in rivals))
    first, *others = forms
    alternatives = tuple(
        made_from(rivals, (*prefix, name)) if index == first else sequence
        for index, sequence in enumerate(old)
        if index not in others
    )
    draft.define(choice.owner, replaced_at(draft.rules[choice.owner], choice.path, alternatives))


def _extract_option(draft: Draft, conflict: Conflict) -> None:
    option = draft.source.grammar.rules[conflict.name]
    if not option.path:
        return
    *outer, (index, position) = option.path
    old = alternatives_at(draft.rules[option.owner], tuple(outer))
    name, place = draft.new_name(option.owner, "else"), place_of(old[index], position)
    draft.define(name, [(old[index][place],)])
    new = (*old[:index], spliced(old[index], place, (name,)), *old[index + 1 :])
    draft.define(option.owner, replaced_at(draft.rules[option.owner], tuple(outer), new))
