"""The spelling of Java 17. The text is ASCII, so `javac` reads it in any locale."""

import re
from importlib.resources import files

from grammar_ls.codegen.names import words
from grammar_ls.codegen.patterns import translated
from grammar_ls.codegen.plan import FOLLOW, Block, Branch, Mark, Plan, Routine, Tokens, walk
from grammar_ls.codegen.targets.braces import MAX_DEPTH, BracesWriter
from grammar_ls.codegen.targets.writer import WIDTH, Unsupported, end_text, filled, indented
from grammar_ls.model.source import Source
from grammar_ls.syntax.rules import END, text_of

MAX_TERMINALS = 2000
MAX_STATEMENTS = 3000
"""A method, and so the code that sets up an enum, must compile to under 64 KB."""
_ESCAPES = {"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r", "\t": "\\t"}
_KEYWORDS = """_ abstract assert boolean break byte case catch char class const continue default do
    double else enum extends false final finally float for goto if implements import instanceof int
    interface java long native new null package permits private protected public record return
    sealed short static strictfp super switch synchronized this throw throws transient true try var
    void volatile while yield"""


def _ascii(character: str) -> str:
    if " " <= character <= "~":
        return character
    units = character.encode("utf-16-be", "surrogatepass").hex()
    return "".join(f"\\u{units[at : at + 4]}" for at in range(0, len(units), 4))


class JavaWriter(BracesWriter):
    template = "Parser.java.jinja"
    next_kind = "token.kind()"
    expect_any = "expectAny"
    empty = "(empty)"
    reserved = ("parse", "parseTokens")

    def __init__(self, source: Source, plan: Plan, class_name: str) -> None:
        super().__init__(source, plan)
        self._class = class_name
        if not class_name.replace("$", "_").isidentifier() or class_name in _KEYWORDS.split():
            raise Unsupported(f"`{class_name}` cannot name a Java class; choose another file name")
        if class_name in self._types():
            raise Unsupported(f"the parser needs a class `{class_name}`; choose another file name")
        if len(self.terminals) > MAX_TERMINALS:
            raise Unsupported(f"Java's limit is {MAX_TERMINALS:,} terminals")
        for routine in plan.routines:
            if sum(1 for _ in walk(routine.body)) > MAX_STATEMENTS:
                raise Unsupported(
                    f"{source.spell(routine.callee.rule)} is too long for one Java method"
                )

    def _types(self) -> set[str]:
        """The names that the template uses for types, which the class would hide."""
        text = files("grammar_ls.codegen").joinpath("templates", self.template).read_text("utf-8")
        code = re.sub(r'(?s)/\*.*?\*/|//[^\n]*|"(?:\\.|[^"\n])*"|\{[{%].*?[%}]\}', " ", text)
        return set(re.findall(r"\b[A-Z]\w*", code))

    def routine_name(self, rule: str) -> str:
        parts = (word.capitalize() if word.isupper() else word for word in words(rule))
        return "parse" + "".join(part[0].upper() + part[1:] for part in parts)

    def kind(self, terminal: str) -> str:
        return f"Kind.{self.kind_names[terminal]}"

    def string(self, text: str) -> str:
        return '"' + "".join(_ESCAPES.get(c) or _ascii(c) for c in text) + '"'

    def comment_text(self, text: str) -> str:
        """Even in a comment, `javac` reads a backslash and a `u` as an escape."""
        plain = "".join(c if " " <= c <= "~" else f"<U+{ord(c):04X}>" for c in text)
        return plain.replace("\\u", "\\<U+0075>")

    def function_call(self, function: str, arguments: tuple[str, ...]) -> str:
        return f"{function}({', '.join(arguments)})"

    def token_set(self, tokens: Tokens, role: str) -> str:
        if tokens == {FOLLOW}:
            return "follow"
        if name := self.set_name(tokens, role):
            return f"union(follow, {name})" if FOLLOW in tokens else name
        if FOLLOW in tokens:
            return self.invoke("plus", "follow", *self.kinds(tokens))
        return self.invoke("of", *self.kinds(tokens))

    def at(self, tokens: Tokens) -> str:
        if name := self.set_name(tokens, self.role):
            return f"{name}.contains({self.next_kind})"
        return self.invoke("at", *self.kinds(tokens))

    def mark(self, mark: Mark) -> str:
        if mark.action == "wrap" and not mark.back:
            return self.invoke("wrap", self.rule(mark.rule))
        return super().mark(mark)

    def defer(self, reading: int, mark: Mark) -> str:
        rule = f"{self.rule(mark.rule)}, " if mark.rule else ""
        return self.invoke("defer", str(reading), str(mark.back), f"() -> {mark.action}({rule}0)")

    def _case(self, label: str, body: list[str]) -> list[str]:
        if len(body) == 1 and not body[0].startswith(("return", "continue")):
            return f"{label} -> {body[0]}".split("\n")
        return [*f"{label} -> {{".split("\n"), *indented(body), "}"]

    def switch(self, subject: str, branches: list[Branch], last: Branch) -> list[str]:
        cases = []
        for branch in branches:
            names = (kind.removeprefix("Kind.") for kind in self.kinds(branch.tokens))
            label = "case " + "\n        ".join(filled(names, ", ", WIDTH - 30))
            cases += self._case(label, self.block(branch.body))
        default = self._case("default", self.block(last.body)) if last.body else ["default -> { }"]
        if names_last := self.default_kinds(last):
            default[0] += f" // {', '.join(names_last)}"
        cases += default
        return self.compound("switch", subject, cases)

    def machine(self, states: tuple[Block, ...]) -> list[str]:
        cases = []
        for number, state in enumerate(states):
            cases += self._case(f"case {number}", self.block(state))
        cases.append("default -> throw new IllegalStateException();")
        loop = self.compound("while", "true", self.compound("switch", "state", cases))
        return ["int state = 0;", *loop]

    def definition(self, routine: Routine, body: list[str]) -> list[str]:
        level = ", int level" if routine.callee.level is None else ""
        head = f"private Node {self.routines[routine.callee]}(Set<Kind> follow{level}) {{"
        comment = [f"// {line}" for line in self.comment(routine, WIDTH - 7)]
        return indented([*comment, head, *indented(body), "}"])

    def variables(self) -> dict[str, object]:
        patterns = [
            (
                self.kind(pattern.terminal) if pattern.terminal else "null",
                " + ".join(self.pattern_parts(translated(pattern, "java"))),
            )
            for pattern in self.patterns
        ]
        return {
            "class_name": "".join(map(_ascii, self._class)),
            "kinds": [
                (
                    self.kind_names[t],
                    self.string(end_text(self.terminals) if t == END else text_of(t)),
                )
                for t in self.terminals
            ],
            "max_depth": MAX_DEPTH,
            "patterns": patterns,
            "tables": self.named_tables(),
            "sets": [(name, filled(kinds, ", ", WIDTH - 13)) for name, kinds in self.named_sets()],
            "starts": [
                f"parser.{self.routines[start]}(AT_END{', 0' if start.level is None else ''})"
                for start in self.plan.starts
            ],
        }
