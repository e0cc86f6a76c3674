"""Writes a recursive-descent parser in Python: one method for each rule, loops for EBNF.

Where two alternatives compete, the first that begins with the token wins, and an empty one last.
"""

import json
import re
import textwrap
import unicodedata
import warnings
from collections.abc import Iterator

from grammar_ls.analysis.sets import Sets
from grammar_ls.model.declarations import Pattern
from grammar_ls.model.grammar import Body, Nonterminal
from grammar_ls.model.source import Source
from grammar_ls.parsing.lexer import BadPattern, literals
from grammar_ls.syntax.rules import END, text_of

_INDENT = "    "
# Python allows 20 loops inside one another, and compiles `elif` by recursion.
_MAX_INLINE_DEPTH = 6
_MAX_ELIFS = 100


def generate(source: Source, sets: Sets) -> str:
    """The grammar must have no left recursion."""
    import jinja2

    grammar, patterns, writer = source.grammar, source.declarations.patterns, _Writer(source, sets)
    end = "end of input"
    while f"'{end}'" in sets.first:
        end = f"<{end}>"
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("grammar_ls.codegen"),
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    return environment.get_template("parser.py.jinja").render(
        end=_string(end),
        literals=[_kind(terminal) for terminal in literals(grammar.terminals, patterns)],
        patterns=[
            (_kind(pattern.terminal) if pattern.terminal else None, _pattern(pattern))
            for pattern in sorted(patterns, key=lambda pattern: pattern.terminal is None)
        ],
        methods=list(writer.methods()),
        starts=[f"Parser.{writer.method_name(start)}" for start in grammar.starts],
    )


def _string(text: str) -> str:
    return json.dumps(text, ensure_ascii=False) if text.isprintable() else repr(text)


def _kind(terminal: str) -> str:
    return "END" if terminal == END else _string(text_of(terminal))


def _pattern(pattern: Pattern) -> str:
    text = pattern.regex
    try:
        with warnings.catch_warnings(action="error"):
            re.compile(text)
    except (re.error, Warning, OverflowError, RecursionError) as error:
        raise BadPattern(pattern, f"Python's `re` module says: {error}") from None
    raw = text.isprintable() and '"' not in text and not text.endswith("\\")
    return f'r"{text}"' if raw else _string(text)


def _indented(lines: list[str]) -> list[str]:
    return [_INDENT + line for line in lines or ["pass"]]


class _Writer:
    def __init__(self, source: Source, sets: Sets) -> None:
        self._source, self._sets, self._rules = source, sets, source.grammar.rules
        self._names: dict[str, str] = {}
        self._taken: set[str] = set()
        self._todo = list(source.grammar.names)
        for name in self._todo:
            self.method_name(name)

    def method_name(self, name: str) -> str:
        if name not in self._names:
            rule = self._rules[name]
            words = rule.owner.replace("'", "_prime") + ("" if rule.kind == "rule" else "_part")
            letters = unicodedata.normalize("NFKC", words)
            base = "parse_" + "".join(c if f"_{c}".isidentifier() else "_" for c in letters)
            unique, number = base, 1
            while unique in self._taken:
                unique = f"{base}_{(number := number + 1)}"
            self._taken.add(unique)
            self._names[name] = unique
            self._todo += [] if rule.kind == "rule" else [name]
        return self._names[name]

    def methods(self) -> Iterator[str]:
        for name in self._todo:
            rule = self._rules[name]
            code = self._code(rule, 0)
            if rule.kind == "rule":
                head = f"def {self.method_name(name)}(self) -> Node:"
                code = [*self._comment(rule), f"node = Node({_string(name)})", *code, "return node"]
            else:
                head = f"def {self.method_name(name)}(self, node: Node) -> None:"
            yield "\n".join(_indented([head, *_indented(code)]))

    def _comment(self, rule: Nonterminal) -> list[str]:
        spell = self._source.spell
        text = f"{spell(rule.name)} -> " + " | ".join(map(self._source.spell_body, rule.bodies))
        text = "".join(c if c.isprintable() else repr(c)[1:-1] for c in text[:2000])
        return [f"# {line}" for line in textwrap.wrap(text, 88, subsequent_indent="  ")]

    def _test(self, tokens: int) -> str:
        kinds = ", ".join(map(_kind, self._sets.terminals(tokens)))
        return f"self.at({kinds})"

    def _code(self, rule: Nonterminal, depth: int) -> list[str]:
        if rule.kind == "sequence":
            body = rule.bodies[0]
            if len(set(body)) > 1:
                once = self._sequence(body[:1], depth + 1)
                stop = [f"if not {self._test(self._sets.first[body[0]])}:", *_indented(["break"])]
                return ["while True:", *_indented(once + stop)]
            return [
                f"for _ in range({len(body)}):",
                *_indented(self._sequence(body[:1], depth + 1)),
            ]
        if rule.kind == "loop":
            rounds = self._choice([body[:-1] for body in rule.bodies[:-1]], depth)
            return [f"while {self._test(self._sets.first[rule.name])}:", *_indented(rounds)]
        return self._choice(list(rule.bodies), depth)

    def _choice(self, bodies: list[Body], depth: int) -> list[str]:
        if len(bodies) == 1:
            return self._sequence(bodies[0], depth + 1)
        sets, branches, seen = self._sets, [], 0
        default = next((body for body in bodies if sets.is_nullable(body)), None)
        for body in bodies:
            tokens = sets.first_of(body) & ~seen
            seen |= tokens
            if tokens and body is not default:
                branches.append((self._test(tokens), self._sequence(body, depth + 1)))
        otherwise = (
            ["raise self.error()"] if default is None else self._sequence(default, depth + 1)
        )
        if not branches:
            return otherwise
        if len(branches) > _MAX_ELIFS:
            cases = [(f"case _ if {test}:", code) for test, code in branches]
            lines = [
                line
                for c, code in [*cases, ("case _:", otherwise)]
                for line in (c, *_indented(code))
            ]
            return ["match self.token:", *_indented(lines)]
        lines = []
        for test, code in branches:
            lines += [f"{'elif' if lines else 'if'} {test}:", *_indented(code)]
        return lines + (["else:", *_indented(otherwise)] if otherwise else [])

    def _sequence(self, body: Body, depth: int) -> list[str]:
        lines = []
        for symbol in body:
            if symbol not in self._rules:
                lines.append(f"node.children.append(self.expect({_kind(symbol)}))")
            elif self._rules[symbol].kind == "rule":
                lines.append(f"node.children.append(self.{self.method_name(symbol)}())")
            elif depth > _MAX_INLINE_DEPTH:
                lines.append(f"self.{self.method_name(symbol)}(node)")
            else:
                lines += self._code(self._rules[symbol], depth)
        return lines
