"""The spelling of Python 3.11."""

import json
import unicodedata

from grammar_ls.codegen.patterns import beginnings, translated
from grammar_ls.codegen.plan import FOLLOW, Block, Call, Choice, Mark, Routine, Tokens
from grammar_ls.codegen.targets.writer import WIDTH, Writer, end_text, filled, indented
from grammar_ls.syntax.rules import END, text_of

_MAX_CASE = 72


class PythonWriter(Writer):
    template = "parser.py.jinja"
    true = "True"
    either = "or"

    def routine_name(self, rule: str) -> str:
        letters = unicodedata.normalize("NFKC", rule.replace("'", "_prime"))
        return "parse_" + "".join(c if f"_{c}".isidentifier() else "_" for c in letters)

    def kind(self, terminal: str) -> str:
        return "END" if terminal == END else self.string(text_of(terminal))

    def string(self, text: str) -> str:
        return json.dumps(text, ensure_ascii=False) if text.isprintable() else repr(text)

    def regex(self, text: str) -> str:
        backslashes = len(text) - len(text.rstrip("\\"))
        for quote in "\"'":
            if quote not in text and backslashes % 2 == 0:
                return f"r{quote}{text}{quote}"
        return self.string(text)

    def function_call(self, function: str, arguments: tuple[str, ...]) -> str:
        return f"self.{function}({', '.join(arguments)})"

    def simple(self, text: str) -> str:
        return text

    def compound(self, keyword: str, condition: str, body: list[str]) -> list[str]:
        return [f"{keyword} {condition}".rstrip() + ":", *indented(body or ["pass"])]

    def token_set(self, tokens: Tokens, role: str) -> str:
        if tokens == {FOLLOW}:
            return "follow"
        own = self.set_name(tokens, role) or "{" + ", ".join(self.kinds(tokens)) + "}"
        return f"{own} | follow" if FOLLOW in tokens else own

    def mark(self, mark: Mark) -> str:
        return self.invoke(mark.action, *self._arguments(mark))

    def defer(self, reading: int, mark: Mark) -> str:
        return self.invoke("defer", str(reading), f"self.{mark.action}", *self._arguments(mark))

    def _arguments(self, mark: Mark) -> list[str]:
        rule = [self.rule(mark.rule)] if mark.rule else []
        return [*rule, f"back={mark.back}"] if mark.back else rule

    def call(self, name: str, follow: str, call: Call) -> str:
        has_level = call.routine.level is None and call.level
        return self.invoke(name, follow, *([f"level={call.level}"] if has_level else []))

    def choice(self, choice: Choice) -> list[str]:
        *branches, last = choice.branches
        if len(branches) == 1 and not branches[0].guard:
            tokens = branches[0].tokens
            if choice.is_checked and len(tokens) == 1 and FOLLOW not in tokens:
                test = f"self.token.kind == {self.kinds(tokens)[0]}"
            elif choice.is_checked:
                test = f"self.token.kind in {self.next_set(tokens)}"
            else:
                test = self.sees(tokens, last.tokens)
            lines = self.compound("if", test, self.block(branches[0].body))
            return lines + (self.compound("else", "", self.block(last.body)) if last.body else [])
        subject = "self.token.kind"
        if not choice.is_checked:
            subject = self.invoke("choose", self.next_set(choice.tokens))
        cases = []
        for branch in branches:
            tests = [self.condition(branch.guard)] if branch.guard else []
            pattern = " | ".join(self.kinds(branch.tokens))
            # A bare `END` would be a variable that matches anything.
            if len(pattern) > _MAX_CASE or END in branch.tokens:
                pattern = "kind"
                tests.insert(0, f"kind in {self.next_set(branch.tokens)}")
            if tests:
                pattern += f" if {' and '.join(tests)}"
            cases += self.compound("case", pattern, self.block(branch.body))
        if last.body:
            head, *body = self.compound("case", "_", self.block(last.body))
            kinds = self.default_kinds(last)
            cases += [f"{head}  # {', '.join(kinds)}" if kinds else head, *body]
        return self.compound("match", subject, cases)

    def machine(self, states: tuple[Block, ...]) -> list[str]:
        cases = []
        for number, state in enumerate(states):
            cases += self.compound("case", str(number), self.block(state))
        return [
            "state = 0",
            *self.compound("while", "True", self.compound("match", "state", cases)),
        ]

    def definition(self, routine: Routine, body: list[str]) -> list[str]:
        level = ", level: int = 0" if routine.callee.level is None else ""
        head = f"{self.routines[routine.callee]}(self, follow: Kinds = AT_END{level}) -> Node"
        comment = [f"# {line}" for line in self.comment(routine, WIDTH - 10)]
        return indented(self.compound("def", head, [*comment, *body]))

    def variables(self) -> dict[str, object]:
        patterns = [
            (
                self.kind(pattern.terminal) if pattern.terminal else "None",
                self.regex(beginnings(pattern)),
                " + ".join(self.pattern_parts(translated(pattern, "python"))),
            )
            for pattern in self.patterns
        ]
        return {
            "end": self.string(end_text(self.terminals)),
            "kinds": filled(map(self.kind, self.terminals), ", ", WIDTH - 5),
            "patterns": patterns,
            "tables": self.named_tables(),
            "sets": [(name, filled(kinds, ", ", WIDTH - 5)) for name, kinds in self.named_sets()],
            "starts": [f"Parser.{self.routines[start]}" for start in self.plan.starts],
        }
