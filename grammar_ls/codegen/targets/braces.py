"""What Java and C spell alike."""

from abc import abstractmethod
from typing import ClassVar

from grammar_ls.codegen.names import Names, constant
from grammar_ls.codegen.plan import FOLLOW, Branch, Break, Choice, Plan, Tokens, jumps_in
from grammar_ls.codegen.targets.writer import Writer, indented
from grammar_ls.model.source import Source
from grammar_ls.syntax.rules import END, text_of

MAX_DEPTH = 5000
"""How many calls deep a parser goes. It fits the smallest of the usual stacks."""
OWN_KINDS = ("EOF", "PAST_EOF", "UNKNOWN")


class BracesWriter(Writer):
    next_kind: ClassVar[str]

    def __init__(self, source: Source, plan: Plan) -> None:
        super().__init__(source, plan)
        names = Names(OWN_KINDS)
        self.kind_names = {END: "EOF"}
        for terminal in self.terminals:
            if terminal != END:
                name = constant(text_of(terminal))
                if name in OWN_KINDS or name[0].isdigit():
                    name = f"{name}_WORD" if name in OWN_KINDS else f"N{name}"
                self.kind_names[terminal] = names.new(name)

    @abstractmethod
    def at(self, tokens: Tokens) -> str:
        """Whether the next token is one of `tokens`, with no error if it is not."""

    @abstractmethod
    def switch(self, subject: str, branches: list[Branch], last: Branch) -> list[str]: ...

    def simple(self, text: str) -> str:
        return f"{text};"

    def compound(self, keyword: str, condition: str, body: list[str]) -> list[str]:
        return [f"{keyword} ({condition}) {{", *indented(body), "}"]

    def choice(self, choice: Choice) -> list[str]:
        *branches, last = choice.branches
        has_guard = any(branch.guard for branch in branches)
        if len(branches) == 1 and not has_guard and not choice.is_checked:
            return self._chain([self.sees(branches[0].tokens, last.tokens)], choice)
        check = None if choice.is_checked else self.invoke("choose", self.next_set(choice.tokens))
        # In a `switch`, a `break` would not leave the loop.
        if len(branches) > 1 and not has_guard and Break() not in jumps_in((choice,)):
            return self.switch(check or self.next_kind, branches, last)
        tests = [
            self.at(branch.tokens) + (f" && {self.condition(branch.guard)}" if branch.guard else "")
            for branch in branches
        ]
        return ([self.simple(check)] if check else []) + self._chain(tests, choice)

    def _chain(self, tests: list[str], choice: Choice) -> list[str]:
        lines: list[str] = []
        for test, branch in zip(tests, choice.branches, strict=False):
            assert FOLLOW not in branch.tokens
            lines += [
                f"{'} else ' if lines else ''}if ({test}) {{",
                *indented(self.block(branch.body)),
            ]
        if last := choice.branches[-1].body:
            lines += ["} else {", *indented(self.block(last))]
        return [*lines, "}"]
