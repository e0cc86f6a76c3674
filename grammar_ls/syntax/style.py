"""How a file is written: the one value that steers both the reader and the printer."""

from typing import Literal, NamedTuple, TypeAlias

Notation: TypeAlias = Literal["bnf", "ebnf", "letters"]
NOTATIONS: tuple[Notation, ...] = ("bnf", "ebnf", "letters")

Actions: TypeAlias = Literal["none", "#", "@", "{}", "{code}"]
"""How action symbols are written. With `{code}`, only braces around what looks like code are."""

Layout: TypeAlias = Literal["free", "lines"]
"""With `lines`, each line below a head is an alternative."""

Quotes: TypeAlias = Literal["both", "single", "double", "none"]
"""Which quotation marks quote. The others are terminals. Backticks always quote."""

ANY_TERMINATOR = ";."
"""Stands for the terminator while the evidence is still being gathered."""
USUAL_COMMENTS = ("#", "//")


class Style(NamedTuple):
    notation: Notation = "bnf"
    arrow: str = "->"
    terminator: str = ""
    angles: tuple[str, str] | None = None
    """What stands before and after a name, such as `<` and `>`."""
    groups: bool = False
    """In a `bnf` file, parentheses around a bar group."""
    commas: bool = False
    """An `ebnf` file joins its symbols with commas, as ISO 14977 does."""
    foreign: str | None = None
    """The name of the other tool whose format this is, if it is not read."""
    tool: str | None = None
    """The name of the tool whose format this is, if it is read. Such a file is never edited."""

    comments: tuple[str, ...] = USUAL_COMMENTS
    """What begins a line comment."""
    actions: Actions = "none"
    layout: Layout = "free"
    quotes: Quotes = "both"
    quoted_rules: bool = False
    """`'<letter>'` as a whole alternative is that rule, between two quotation marks."""
    choice: str = ""
    """A sign or a word that parts alternatives, as a bar does."""
    odd_heads: frozenset[str] = frozenset()
    """Heads that only the rest of the file shows to be heads: `first dish`, `[Digit]`, and a name
    before an arrow that the file seldom has."""
    angled_terminals: bool = False
    """`<;>` is a single symbol. So is `<id>`, even if the heads have no angles."""
    loose_angles: bool = False
    """`< term >` and `<term >` are names too, though most heads have no such spaces."""
    numbered_letters: frozenset[str] = frozenset()
    """The heads such as `X1`, which stay whole in `letters`."""

    empty: frozenset[str] = frozenset()
    """The file's own spellings of an empty alternative, beside those of every file."""
    lambda_is_terminal: bool = False
    keywords: frozenset[str] = frozenset()
    """Bare words that are terminals beside a rule of the same name: anywhere if that has angles,
    and otherwise where they open its alternatives. In `letters`, the words that stay whole."""
    classes: frozenset[str] = frozenset()
    """Spellings such as `<int>` that name a class of tokens, and are not the keyword `"int"`."""
    leading_bars: bool = False
    """A bar below the arrow only opens the first alternative."""
    name_operators: bool = True
    """In a `bnf` file, `item*` is a loop. In a grammar of patterns, `R*` is two symbols."""
    token_operators: bool = False
    """In a `bnf` file, `ID*` and `<id>*` are loops though those names have no rule."""
    brackets: str = ""
    """Those of `[` and `{` that are operators in a `bnf` file."""
    tight_brackets: bool = False
    """They are so only with no space inside: `{ {Statement} }` is a block."""
    suffixed: str = ""
    """Those of `[` and `{` that only group when an operator follows, as in `{ a }+`."""
    bare_signs: bool = False
    """An `ebnf` file leaves its punctuation bare, so `+` after a bar and `-` are terminals."""
    capital_tokens: bool = False
    """A rule that has only names in capitals is lexical, as in the W3C's specifications."""
