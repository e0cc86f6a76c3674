"""What `%notation` lines say of a file's dialect. Each word overrides one guess.

%notation bnf empty=^ arrow=> comments=none actions=# layout=lines
"""

import re
from collections.abc import Iterable
from typing import NamedTuple, cast, get_args

from grammar_ls.syntax.patterns import BRACKETS
from grammar_ls.syntax.style import (
    NOTATIONS,
    USUAL_COMMENTS,
    Actions,
    Layout,
    Notation,
    Quotes,
    Style,
)

_SIGNS = r"[^\w\s,'\"|]{1,4}"
_VALUES = {
    "empty": r"[^,]+(?:,[^,]+)*",
    "arrow": r"(?!\|\Z)\S{1,12}",
    "comments": rf"none|{_SIGNS}(?:,{_SIGNS})*",
    "actions": "|".join(map(re.escape, get_args(Actions))),
    "layout": "|".join(get_args(Layout)),
    "quotes": "|".join(get_args(Quotes)),
    "quoted": "rules|terminals",
    "choice": r"[^\w\s'\"]{1,2}|[^\W\d]{2,8}",
    "angles": "loose|tight",
    "brackets": r"none|tight|(?:\(\)|\[\]|\{\})+",
    "operators": "tokens|rules|groups",
    "commas": "separators|terminals",
    "bars": "leading|between",
    "keywords": r"none|[^,]+(?:,[^,]+)*",
    "classes": r"none|[^,]+(?:,[^,]+)*",
    "tokens": "capitals|none",
    "indexes": "rules|terminals",
    "version": r"all|[1-9][0-9]{0,3}",
    "keep": r"[a-z-]+(?:,[a-z-]+)*",
}
OPTIONS = tuple(_VALUES)


class Statement(NamedTuple):
    """A field is `None` where the file says nothing."""

    notation: Notation | None = None
    empty: frozenset[str] | None = None
    arrow: str | None = None
    comments: tuple[str, ...] | None = None
    actions: Actions | None = None
    layout: Layout | None = None
    quotes: Quotes | None = None
    quoted_rules: bool | None = None
    choice: str | None = None
    loose_angles: bool | None = None
    brackets: str | None = None
    """The openers of those that are operators in `bnf`."""
    tight_brackets: bool = False
    name_operators: bool = True
    token_operators: bool | None = None
    commas: bool | None = None
    leading_bars: bool | None = None
    keywords: frozenset[str] | None = None
    classes: frozenset[str] | None = None
    capital_tokens: bool | None = None
    indexed_rules: bool | None = None
    version: int | None = None
    """Which of several versions of a grammar is read, from 1; 0 for all as one."""
    kept: frozenset[str] = frozenset()
    """The kinds of doubt whose reading the user has confirmed."""


def is_valid(word: str) -> bool:
    option, _, value = word.partition("=")
    if option in _VALUES:
        return re.fullmatch(_VALUES[option], value) is not None
    return word.lower() in NOTATIONS


def statement_of(words: Iterable[str]) -> Statement:
    """Lists add up. Words that are not valid say nothing.

    >>> stated = statement_of(["ebnf", "empty=^", "empty=nil", "layout=spiral"])
    >>> stated.notation, sorted(stated.empty), stated.layout
    ('ebnf', ['^', 'nil'], None)
    """
    stated = Statement()
    for word in sorted(filter(is_valid, words), reverse=True):
        stated = _with(stated, word)
    return stated


def _with(stated: Statement, word: str) -> Statement:
    option, _, value = word.partition("=")
    listed = frozenset() if value == "none" else frozenset(value.split(","))
    match option:
        case "empty":
            return stated._replace(empty=frozenset(value.split(",")).union(stated.empty or ()))
        case "arrow":
            return stated._replace(arrow=value)
        case "comments":
            return stated._replace(comments=tuple(sorted(listed.union(stated.comments or ()))))
        case "actions":
            return stated._replace(actions=cast(Actions, value))
        case "layout":
            return stated._replace(layout=cast(Layout, value))
        case "quotes":
            return stated._replace(quotes=cast(Quotes, value))
        case "quoted":
            return stated._replace(quoted_rules=value == "rules")
        case "choice":
            return stated._replace(choice="" if value == "|" else value)
        case "angles":
            return stated._replace(loose_angles=value == "loose")
        case "brackets" if value == "tight":
            return stated._replace(brackets="([{", tight_brackets=True)
        case "brackets":
            return stated._replace(brackets="".join(o for o in "([{" if o in value))
        case "operators":
            return stated._replace(
                name_operators=value != "groups", token_operators=value == "tokens"
            )
        case "commas":
            return stated._replace(commas=value == "separators")
        case "bars":
            return stated._replace(leading_bars=value == "leading")
        case "keywords":
            return stated._replace(keywords=listed.union(stated.keywords or ()))
        case "classes":
            return stated._replace(classes=listed.union(stated.classes or ()))
        case "tokens":
            return stated._replace(capital_tokens=value == "capitals")
        case "indexes":
            return stated._replace(indexed_rules=value == "rules")
        case "version":
            return stated._replace(version=0 if value == "all" else int(value))
        case "keep":
            return stated._replace(kept=stated.kept | listed)
    return stated._replace(notation=cast(Notation, word.lower()))


def option_word(option: str, style: Style) -> str:
    """The word that states one option as `style` has it.

    >>> option_word("brackets", Style(groups=True, brackets="{")), option_word("empty", Style())
    ('brackets=(){}', 'empty=ε')
    """
    pairs = "()" if style.groups else ""
    pairs += "".join(opener + BRACKETS[opener] for opener in style.brackets)
    operands = "tokens" if style.token_operators else "rules"
    values = {
        "empty": ",".join(sorted(style.empty)) or "ε",
        "comments": ",".join(style.comments) or "none",
        "actions": style.actions,
        "layout": style.layout,
        "angles": "loose" if style.loose_angles else "tight",
        "choice": style.choice or "|",
        "quotes": style.quotes,
        "quoted": "rules" if style.quoted_rules else "terminals",
        "brackets": "tight" if style.tight_brackets else pairs or "none",
        "operators": operands if style.name_operators else "groups",
        "commas": "separators" if style.commas else "terminals",
        "bars": "leading" if style.leading_bars else "between",
        "keywords": ",".join(sorted(style.keywords)) or "none",
        "classes": ",".join(sorted(style.classes)) or "none",
        "tokens": "capitals" if style.capital_tokens else "none",
    }
    return f"{option}={values[option]}"


def notation_words(style: Style) -> str:
    """The notation, with the options that are not guessed once a notation is stated."""
    words: list[str] = [style.notation]
    if style.notation == "bnf" and (style.brackets or style.groups):
        words.append(option_word("brackets", style))
    if style.token_operators or not style.name_operators:
        words.append(option_word("operators", style))
    if style.notation == "letters" and style.keywords:
        words.append(option_word("keywords", style))
    if style.leading_bars:
        words.append(option_word("bars", style))
    if style.quoted_rules:
        words.append(option_word("quoted", style))
    return " ".join(words)


def unstated(style: Style, stated: Statement) -> list[str]:
    """The words for all that is guessed, and is not as in the plainest file."""
    guessed = {
        "empty": stated.empty is None and style.empty,
        "comments": stated.comments is None and style.comments != USUAL_COMMENTS,
        "actions": stated.actions is None and style.actions != "none",
        "layout": stated.layout is None and style.layout != "free",
        "quotes": stated.quotes is None and style.quotes != "both",
        "choice": stated.choice is None and style.choice,
        "angles": stated.loose_angles is None and style.loose_angles,
        "keywords": stated.keywords is None and style.keywords and style.notation != "letters",
        "classes": stated.classes is None and style.classes,
        "tokens": stated.capital_tokens is None and style.capital_tokens,
    }
    words = [option_word(option, style) for option, is_guessed in guessed.items() if is_guessed]
    return words if stated.notation else [notation_words(style), *words]
