"""The rules before and after each step of a repair, as text."""

from collections.abc import Iterator
from difflib import ndiff
from itertools import groupby
from typing import NamedTuple

from grammar_ls.model.alternative import action_text
from grammar_ls.rewrite.draft import Draft
from grammar_ls.rewrite.fix import Stage
from grammar_ls.rewrite.step import Rules, Step
from grammar_ls.rewrite.steps.equal_rules import renamed
from grammar_ls.rewrite.text.names import Namer
from grammar_ls.syntax.edit import lines_with_ends
from grammar_ls.syntax.printer import Printer


class Change(NamedTuple):
    step: Step
    before: list[str]
    after: list[str]


def changes_in(stage: Stage) -> Iterator[Change]:
    if stage.search is None or stage.namer is None:
        old, new = (lines_with_ends(source.tree.text) for source in (stage.before, stage.after))
        lines = [(line[0], line[2:].rstrip()) for line in ndiff(old, new)]
        before, after = ([text for mark, text in lines if mark == sign] for sign in "-+")
        yield from (Change(step, before, after) for step in stage.steps)
        return
    final = stage.search.draft
    previous: Rules = final.original
    history = (*stage.search.history, (Step("tidy", ()), final.rules))
    for _, group in groupby(history, key=lambda entry: id(entry[1])):
        entries = list(group)
        rules = entries[0][1]
        names = [n for n in {**previous, **rules} if previous.get(n) != rules.get(n)]
        printer = _RulePrinter(final.as_it_was(rules), stage.namer)
        for index, (step, _) in enumerate(entries):
            # Steps that were taken together each show their own rules.
            is_last = index == len(entries) - 1
            own = [n for n in names if is_last or final.origin(n) in step.rules + step.inlined]
            names = [name for name in names if name not in own]
            if own:
                yield Change(step, printer.lines(previous, own), printer.lines(rules, own))
        previous = rules


class _RulePrinter:
    def __init__(self, draft: Draft, namer: Namer) -> None:
        namer.choose(draft, [name for name in draft.rules if name in draft.made])
        self._names, self._style = namer.names, draft.source.tree.style
        spellings = draft.source.spellings | {a: action_text(a) for a in draft.actions}
        self._printer = Printer(self._style, draft.habits, spellings)

    def lines(self, rules: Rules, names: list[str]) -> list[str]:
        printer, arrow = self._printer, self._style.arrow
        return [
            f"{printer.symbol(self._names.get(name, name))} {arrow} "
            + printer.alternatives(renamed(rules[name], self._names))
            for name in names
            if name in rules
        ]
