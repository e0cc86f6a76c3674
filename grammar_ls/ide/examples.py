"""Checks a file's `%accept` and `%reject` examples, and the patterns that they need."""

from collections.abc import Iterator
from typing import NamedTuple

from grammar_ls.model.declarations import Example
from grammar_ls.model.source import Source
from grammar_ls.parsing.lexer import BadPattern, compile_pattern
from grammar_ls.parsing.parser import (
    PATTERN_SECONDS_FOR_AN_EXAMPLE,
    STEPS_FOR_AN_EXAMPLE,
    Parse,
    Parser,
)
from grammar_ls.support.limits import LimitExceeded
from grammar_ls.syntax.tree import Span


class Failure(NamedTuple):
    code: str
    span: Span
    example: Example | None = None
    parse: Parse | None = None
    reason: str = ""


def failures(source: Source, parser: Parser, check_examples: bool) -> Iterator[Failure]:
    for pattern in source.declarations.patterns:
        try:
            compile_pattern(pattern)
        except BadPattern as error:
            check_examples = False
            yield Failure("syntax-error", pattern.span, reason=str(error))
    if not check_examples:
        return
    for example in source.declarations.examples:
        try:
            parse = parser.parse_plainly(
                example.text, STEPS_FOR_AN_EXAMPLE, PATTERN_SECONDS_FOR_AN_EXAMPLE
            )
        except LimitExceeded as error:
            # The next example would most likely keep the user waiting as long again.
            yield Failure("limit-exceeded", example.span, example, reason=str(error))
            return
        if parse.accepted != example.accept:
            yield Failure("failed-example", example.span, example, parse)
