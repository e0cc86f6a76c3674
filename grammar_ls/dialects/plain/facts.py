"""What a block can show of its file's style, as typed facts; and their tally over a file."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from enum import IntEnum, auto
from typing import Any, NamedTuple, TypeAlias, TypeVar

from grammar_ls.syntax.patterns import DOUBLE_QUOTES
from grammar_ls.syntax.style import Style
from grammar_ls.syntax.tree import CloseCall


class Clue(IntEnum):
    """A fact with no particulars."""

    RULE = auto()
    CAPITAL_HEAD = auto()
    FREE_DIGIT = auto()  # `S -> 0S`, where the digit follows no capital
    SPACED = auto()  # `S -> a S b`, against `letters`
    EMPTY = auto()  # an alternative that is empty in any file

    QUOTES = auto()
    QUOTED_PUNCTUATION = auto()
    REPEATED_QUOTE = auto()  # `'a'*`
    BARE_PUNCTUATION = auto()
    BARE_TERMINAL = auto()  # `;` or `==`, which is no operator in any notation
    IDLE_PARENTHESES = auto()  # `( E )`, which would group nothing
    LONE_IN_PARENTHESES = auto()  # and there is just one symbol
    SEQUENCE_IN_PARENTHESES = auto()  # `a (b c) d`
    CHOICE_IN_PARENTHESES = auto()
    STARRED_GROUP = auto()
    PARENTHESIS_TOKEN = auto()  # `LPAREN`, so that a bare one is no terminal
    PARENTHESIS_COMMENT = auto()
    POSTFIX = auto()
    OWN_POSTFIX = auto()  # `R -> R*`, which is no loop that anyone needs
    IDLE_POSTFIX = auto()  # `F -> P* | P`
    SPACED_POSTFIX = auto()  # `item *`, at the end of an alternative
    INFIX = auto()  # `E * T`
    QUOTED_WORD = auto()  # `"while"`
    CLOSING_TAG = auto()  # `"</title>"`
    COMMA = auto()
    NO_COMMA = auto()
    COUNT = auto()  # `3 * x`
    PROSE = auto()  # `? any letter ?`
    CAPITAL_CODE = auto()  # `SPACE ::= #x20`
    ANGLED_WORD = auto()  # `<id>` in a rule whose head has no angles
    ANGLED_SIGN = auto()  # `<;>` or `<(>` in one whose head has them

    SLASHED_LETTERS = auto()  # `S -> aSb/ab`
    BARS = auto()  # a rule has any
    BARS_IN_GROUPS = auto()  # and all of them are in parentheses
    BODY_BELOW = auto()  # the arrow ends its line
    STACKED = auto()  # and several lines follow, with no bars
    HANGING = auto()  # the same, but the first stands beside the arrow
    LEADING_BAR = auto()  # and the next line begins with a bar
    FIRST_WITHOUT_BAR = auto()  # only the later lines of a rule begin with bars
    BAR_AFTER_ARROW = auto()  # `Tail -> | x Tail`, on one line
    LAMBDA_BINDS = auto()  # `λ x . E`


class Use(IntEnum):
    """How a pair of square brackets or braces is used."""

    QUOTED = auto()
    CHOICE = auto()  # `[ a | b ]`
    AROUND_QUOTES = auto()
    PLAIN = auto()
    LIKE_AN_OPERATOR = auto()  # `{ , id }`, `[ else S ]`, `T { op T }`
    SUFFIXED = auto()  # `{ a }*`
    QUESTIONED = auto()  # `[ a ]?`
    ONE_OR_MORE = auto()  # `{ a }+`
    LIKE_TERMINALS = auto()  # empty, or with no partner
    AMID_SPACES = auto()  # `call [args] ;`
    RETURNED = auto()  # `return [expr] ;`
    TIGHT = auto()
    PADDED = auto()


class Brackets(NamedTuple):
    opener: str
    use: Use


class Head(NamedTuple):
    name: str


class Angles(NamedTuple):
    """Around a head."""

    opener: str
    is_padded: bool


class Ending(NamedTuple):
    """A sign that could be the terminator, at the end of a rule or of an earlier alternative."""

    sign: str
    ends_the_rule: bool


class Glued(NamedTuple):
    """An alternative such as `aSb`."""

    spelled: str
    capitals: tuple[str, ...]
    """Each with any digits and primes after it."""
    is_one_word: bool


class Word(NamedTuple):
    """A well-known keyword in a rule whose head is one capital."""

    word: str


class Shape(IntEnum):
    RECURSIVE = auto()
    LETTER = auto()
    SIGN = auto()
    OTHER = auto()


class Alternative(NamedTuple):
    """One that is no `Alone`."""

    rule: str
    shape: Shape


class Alone(NamedTuple):
    """A sign or word that some use for the empty string, as a whole alternative."""

    spelling: str
    rule: str


class Among(NamedTuple):
    """The same among other symbols."""

    spelling: str


class Bare(NamedTuple):
    """A word with no angles, in a rule whose head has them."""

    word: str
    opens_its_own_rule: bool


class TypeName(NamedTuple):
    """A word such as `int` in a body, as it is spelled there."""

    spelling: str


class Opens(NamedTuple):
    """Whether an alternative of a rule that is named as a keyword begins with that word."""

    keyword: str
    with_it: bool


class Angled(NamedTuple):
    """A name in angles, as a head or in a body."""

    name: str
    is_head: bool


class Padded(NamedTuple):
    """A name in a body, with a space between it and an angle."""

    name: str
    on_both_sides: bool


class Marked(NamedTuple):
    """`#word` or `@word` in a body: an action symbol, or else a comment or a terminal."""

    mark: str
    word: str
    begins: bool
    """Nothing stands before it in its alternative."""
    rest: tuple[str, ...]
    """The words and signs after it: for `#` up to the end of the line, for `@` the next."""


class Braced(NamedTuple):
    """What a pair of bare braces holds."""

    words: tuple[str, ...]
    is_like_code: bool


class Remark(NamedTuple):
    """A sign that begins comments in some files, such as `--` or `;`."""

    marker: str
    words: tuple[str, ...]
    """The first words after it; none if it is plainly a symbol there."""
    begins_its_line: bool = False
    is_label: bool = False
    """It is spaced as an operator is, and just one word follows it."""
    is_set_apart: bool = False
    """More than one space stands before it."""


class Quoted(NamedTuple):
    """A string in a body."""

    mark: str
    words: tuple[str, ...] = ()
    """The names in it, if they are set off as symbols are: `" chars "` or `"<chars>"`."""
    is_whole: bool = False
    """It has such names, and is a whole alternative."""
    is_spaced: bool = False
    """They are in angles, and there are spaces inside the marks. So they need no rule."""

    @property
    def is_double(self) -> bool:
        return self.mark in DOUBLE_QUOTES


class QuotedName(NamedTuple):
    """A string such as `'<letter>'`, as a whole alternative of another rule."""

    spelling: str
    name: str


class OtherBar(NamedTuple):
    """A sign that some write for a choice, in a rule with no bar."""

    sign: str
    is_needed: bool
    """The rule uses itself, or has an `ε`. So it makes no sense without a choice."""


class Stated(NamedTuple):
    """A word of a `%notation` line."""

    word: str


Fact: TypeAlias = (
    Clue
    | Brackets
    | Head
    | Angles
    | Ending
    | Glued
    | Word
    | Alternative
    | Alone
    | Among
    | Bare
    | TypeName
    | Opens
    | Angled
    | Padded
    | Marked
    | Braced
    | Remark
    | Quoted
    | QuotedName
    | OtherBar
    | Stated
)
F = TypeVar("F", bound=Fact)


class Evidence:
    """How often each fact holds in a file. It never changes."""

    def __init__(self, counts: dict[type, dict[Any, int]] | None = None) -> None:
        self._counts = counts or {}
        """By kind, as facts of two kinds may be equal tuples."""

    def __getitem__(self, fact: Fact) -> int:
        counts = self._counts.get(type(fact))
        return counts.get(fact, 0) if counts else 0

    def of(self, kind: type[F]) -> Mapping[F, int]:
        return self._counts.get(kind, {})

    def changed(self, added: Iterable[Fact], removed: Iterable[Fact]) -> Evidence:
        """Itself, if the two cancel out, as they do for most keystrokes."""
        steps = Counter((type(fact), fact) for fact in added)
        for fact in removed:
            steps[type(fact), fact] -= 1
        counts: dict[type, dict[Any, int]] = {}
        for (kind, fact), step in steps.items():
            if not step:
                continue
            if kind not in counts:
                counts[kind] = dict(self._counts.get(kind, {}))
            tally = counts[kind]
            tally[fact] = tally.get(fact, 0) + step
            if not tally[fact]:
                del tally[fact]
        return Evidence(self._counts | counts) if counts else self


class Guess(NamedTuple):
    """What the evidence comes to."""

    style: Style
    close_calls: list[CloseCall]
