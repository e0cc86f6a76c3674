"""The spelling of C11."""

from grammar_ls.codegen.names import Names, constant, words
from grammar_ls.codegen.plan import (
    FOLLOW,
    Block,
    Branch,
    Fork,
    Mark,
    Plan,
    Routine,
    Tokens,
    falls_through,
    walk,
)
from grammar_ls.codegen.targets.braces import MAX_DEPTH, BracesWriter
from grammar_ls.codegen.targets.writer import WIDTH, end_text, filled, indented
from grammar_ls.model.source import Source
from grammar_ls.syntax.rules import END, text_of

_ESCAPES = {ord("\\"): "\\\\", ord('"'): '\\"', ord("\n"): "\\n", ord("\t"): "\\t"}


class CWriter(BracesWriter):
    template = "parser.c.jinja"
    next_kind = "p->token->kind"
    empty = "(empty)"
    reserved = ("parse_text", "parse_tokens", "parse_from", "parse_best")

    def __init__(self, source: Source, plan: Plan) -> None:
        super().__init__(source, plan)
        names = Names(["RULE_COUNT"])
        rules = (name for name in source.grammar.names if name in plan.first)
        self._rules = {name: names.new(f"RULE_{constant(name)}") for name in rules}

    def routine_name(self, rule: str) -> str:
        return "parse_" + "_".join(words(rule))

    def kind(self, terminal: str) -> str:
        return f"TOK_{self.kind_names[terminal]}"

    def rule(self, name: str) -> str:
        return self._rules[name]

    def string(self, text: str) -> str:
        """UTF-8 in octal, which cannot run on into the next character, and with no trigraph."""
        data = text.encode("utf-8", "replace")
        pieces = (_ESCAPES.get(b) or (chr(b) if 32 <= b < 127 else f"\\{b:03o}") for b in data)
        return '"' + "".join(pieces).replace("??", "?\\?").replace("??", "?\\?") + '"'

    def function_call(self, function: str, arguments: tuple[str, ...]) -> str:
        # POSIX has an `open`, a `close` and a `fork`.
        own = {"open": "open_node", "close": "close_node", "fork": "FORK"}.get(function, function)
        return f"{own}({', '.join(('p', *arguments))})"

    def _listed(self, tokens: Tokens, role: str) -> str:
        return self.set_name(tokens, role) or ", ".join(self.kinds(tokens))

    def token_set(self, tokens: Tokens, role: str) -> str:
        if tokens == {FOLLOW}:
            return "follow"
        own = self._listed(tokens, role)
        return f"PLUS(follow, {own})" if FOLLOW in tokens else f"SET({own})"

    def at(self, tokens: Tokens) -> str:
        return self.invoke("at", self.next_set(tokens))

    def defer(self, reading: int, mark: Mark) -> str:
        rule = self.rule(mark.rule) if mark.rule else "RULE_COUNT"
        return self.invoke(
            "defer", str(reading), f"STEP_{mark.action.upper()}", rule, str(mark.back)
        )

    def switch(self, subject: str, branches: list[Branch], last: Branch) -> list[str]:
        lines = [f"switch ({subject}) {{"]
        for branch in (*branches, last):
            labels = (f"case {kind}:" for kind in self.kinds(branch.tokens))
            if branch is not last or self.default_kinds(last):
                lines += filled(labels, " ", WIDTH - 20)
            if branch is last:
                lines.append("default:")
            lines += self._case(branch.body)
        return [*lines, "}"]

    def _case(self, body: Block) -> list[str]:
        lines = self.block(body)
        return indented([*lines, "break;"] if falls_through(body) else lines)

    def machine(self, states: tuple[Block, ...]) -> list[str]:
        lines = ["switch (state) {"]
        for number, state in enumerate(states):
            lines += [f"case {number}:", *self._case(state)]
        return ["int state = 0;", *self.compound("while", "true", [*lines, "}"])]

    def _head(self, routine: Routine) -> str:
        level = ", int level" if routine.callee.level is None else ""
        return f"static Node *{self.routines[routine.callee]}(Parser *p, Set follow{level})"

    def definition(self, routine: Routine, body: list[str]) -> list[str]:
        # A backslash at the end of a line would draw the next line into the comment.
        lines = self.comment(routine, WIDTH - 6)
        comment = [
            f"// {line} //" if line.endswith(("\\", "??/")) else f"// {line}" for line in lines
        ]
        return [*comment, self._head(routine), "{", *indented(body), "}"]

    def variables(self) -> dict[str, object]:
        forks = (s for r in self.plan.routines for s in walk(r.body) if isinstance(s, Fork))
        named = dict.fromkeys(pattern.terminal for pattern in self.patterns if pattern.terminal)
        return {
            "kinds": [
                (self.kind(t), self.string(end_text(self.terminals) if t == END else text_of(t)))
                for t in self.terminals
            ],
            "rules": [(name, self.string(rule)) for rule, name in self._rules.items()],
            "scanned": [(self.string(text_of(t)), self.kind(t)) for t in named],
            "max_depth": MAX_DEPTH,
            "max_readings": max((len(fork.sources) for fork in forks), default=0),
            "sets": [(name, filled(kinds, ", ", WIDTH - 7)) for name, kinds in self.named_sets()],
            "prototypes": [self._head(routine) for routine in self.plan.routines],
            "starts": [
                f"{self.routines[start]}(p, at_end{', 0' if start.level is None else ''})"
                for start in self.plan.starts
            ],
        }
