"""Rules back into text, in a file's own notation."""

from collections.abc import Mapping
from dataclasses import dataclass

from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.habits import Habits
from grammar_ls.syntax.infix import INFIX_OPERATORS
from grammar_ls.syntax.rules import (
    END,
    Alternatives,
    Element,
    Group,
    Sequence,
    is_terminal,
    text_of,
)
from grammar_ls.syntax.style import Style

LINE_WIDTH = 100


def quoted(text: str, quote: str = "'") -> str:
    """`text` as a quoted terminal, in the other quote if that saves an escape."""
    other = "'" if quote == '"' else '"'
    if text[0] == quote or (quote in text and other not in text):  # `'\'` could be a backslash.
        quote = other
    escaped = []
    for i, character in enumerate(text):
        would_escape = character == "\\" and text[i + 1 : i + 2] in "'\"\\"
        escaped.append("\\" + character if character == quote or would_escape else character)
    return quote + "".join(escaped) + quote


def spell_name(name: str, style: Style) -> str:
    """A rule's name as a head or in a body."""
    return name.join(style.angles) if style.angles else name


@dataclass(frozen=True)
class Printer:
    style: Style
    habits: Habits
    spellings: Mapping[str, str]
    """How the file writes each symbol. Any other terminal is quoted."""
    careful: bool = False
    """Quote punctuation and set letters apart, where the usual spelling would be misread."""

    def symbol(self, symbol: str) -> str:
        spelling = self.spellings.get(symbol)
        if not is_terminal(symbol):
            return spelling or spell_name(symbol, self.style)
        if symbol == END:
            return spelling or END
        if spelling is None or self._needs_quotes(spelling):
            return quoted(text_of(symbol), self.habits.quote)
        return spelling

    def _needs_quotes(self, spelling: str) -> bool:
        """An operator of the notation may have been a terminal only for the place that it had."""
        if self.style.layout == "free" and spelling in p.BARS:
            return True
        if spelling in p.QUOTES:
            return spelling not in p.BARE_QUOTES[self.style.quotes]
        if self.style.notation == "ebnf" and spelling in INFIX_OPERATORS:
            return spelling != "-" or not self.style.bare_signs or self.careful
        return self.careful and spelling.isascii() and _is_sign(spelling)

    def alternative(self, sequence: Sequence) -> str:
        if not sequence:
            return self.habits.empty
        words = list(map(self._element, sequence))
        only, means_empty = sequence[0], words[0].strip("<>").lower() in (*p.EMPTY_WORDS, "#")
        means_empty = means_empty or words[0] in self.style.empty
        if len(words) == 1 and means_empty and isinstance(only, str) and is_terminal(only):
            return quoted(text_of(only), self.habits.quote)
        if self.style.notation == "letters" and not self.careful:
            return "".join(words)
        return (", " if self.style.commas else " ").join(words)

    def alternatives(self, alternatives: Alternatives) -> str:
        return " | ".join(map(self.alternative, alternatives)).strip()

    def _element(self, element: Element) -> str:
        return self.symbol(element) if isinstance(element, str) else self._group(element)

    def _group(self, group: Group) -> str:
        ebnf, operator = self.style.notation == "ebnf", group.operator
        inner = self.alternatives(group.alternatives)
        if is_in_brackets(group, self.style, self.habits):
            if "{" in self.style.suffixed:
                return self._bracketed("{", inner) + operator
            return self._bracketed("{" if operator == "*" else "[", inner)
        first, *others = group.alternatives
        single = not others and len(first) == 1 and isinstance(first[0], str)
        single = single and first[0] != END  # `$?` would be one sign.
        # In `bnf`, an operator after a terminal is a terminal itself. And `2*` would be a count.
        if not (
            operator and single and (ebnf or not is_terminal(str(first[0]))) and not inner.isdigit()
        ):
            inner = self._bracketed("(", inner)
        return f"{operator} * {inner}" if operator.isdigit() else inner + operator

    def _bracketed(self, opener: str, inner: str) -> str:
        is_padded = self.habits.padded or inner[:1] in "*|" or (self.careful and opener == "[")
        pad = " " if is_padded else ""
        return f"{opener}{pad}{inner}{pad}{p.BRACKETS[opener]}"


def is_in_brackets(group: Group, style: Style, habits: Habits) -> bool:
    """Whether it is written `{ x }` or `[ x ]`, or `{ x }*` in a file that does so."""
    if "{" in style.suffixed:
        return group.operator in ("*", "+", "?")
    brackets = "[{" if style.notation == "ebnf" else style.brackets
    if group.operator == "*":
        return "{" in brackets and habits.braces
    return group.operator == "?" and "[" in brackets and habits.brackets


def _is_sign(spelling: str) -> bool:
    return spelling[0] not in p.QUOTES and not any(map(str.isalnum, spelling))
