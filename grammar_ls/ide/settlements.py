"""For each doubt, the words of a `%notation` line that choose one reading or the other."""

from typing import NamedTuple

from grammar_ls.syntax.operators import is_token
from grammar_ls.syntax.patterns import QUOTES
from grammar_ls.syntax.statement import notation_words, option_word
from grammar_ls.syntax.style import Actions, Layout, Notation, Style
from grammar_ls.syntax.tree import Problem

_OTHER_ACTIONS: dict[str, Actions] = {
    "hash-as-comment": "#",
    "at-as-terminal": "@",
    "braces-as-symbols": "{code}",
    "hash-as-action": "none",
    "at-as-action": "none",
    "braces-as-action": "none",
}
_OTHER_NOTATION: dict[str, Notation] = {
    "terminal-as-operator": "bnf",
    "operator-as-terminal": "ebnf",
    "spaced-operator": "ebnf",
    "glued-letters": "letters",
    "words-as-letters": "bnf",
}


class Settlement(NamedTuple):
    same: str
    """Keeps the reading that was taken."""
    other: str | None = None
    """Takes the other one, if an option can."""


def settlement(doubt: Problem, style: Style) -> Settlement:
    def between(option: str, other: Style) -> Settlement:
        return Settlement(option_word(option, style), option_word(option, other))

    kind, details = doubt.kind, doubt.details
    if kind in _OTHER_ACTIONS:
        return between("actions", style._replace(actions=_OTHER_ACTIONS[kind]))
    if kind == "operator-as-terminal" and is_token(details[1]):
        return between("operators", style._replace(token_operators=True))
    if kind in _OTHER_NOTATION:
        return Settlement(notation_words(style), _OTHER_NOTATION[kind])
    match kind:
        case "maybe-empty" | "taken-as-empty":
            return between("empty", style._replace(empty=style.empty ^ {details[0]}))
        case "bare-rule-name" | "bare-keyword" | "opening-keyword":
            return between("keywords", style._replace(keywords=style.keywords ^ {details[0]}))
        case "bar-as-layout" | "bar-after-empty":
            return between("bars", style._replace(leading_bars=not style.leading_bars))
        case "layout-lines" | "layout-free":
            layout: Layout = "free" if style.layout == "lines" else "lines"
            return between("layout", style._replace(layout=layout))
        case "quotes-as-terminals":
            return between("quotes", style._replace(quotes="both"))
        case "rule-in-quotes":
            return between("quoted", style._replace(quoted_rules=False))
        case "keyword-and-token":
            classes = style.classes | {_likelier_class(*details)}
            return between("classes", style._replace(classes=classes))
        case "taken-as-choice":
            return between("choice", style._replace(choice=""))
        case "slash-as-terminal":
            return between("choice", style._replace(choice=details[0]))
        case "comment-as-terminal":
            others = tuple(marker for marker in style.comments if marker != details[0])
            return between("comments", style._replace(comments=others))
        case "brackets-as-terminals":
            openers = "".join(opener for opener in "[{" if opener in details[0])
            return between("brackets", style._replace(brackets=openers, groups=True))
        case "brackets-as-operators":
            return between("brackets", style._replace(brackets=""))
        case "parentheses-as-group":
            return between("brackets", style._replace(groups=False))
        case "postfix-as-terminal":
            return between("operators", style._replace(name_operators=True))
        case "postfix-as-operator":
            as_terminals = notation_words(style._replace(notation="bnf", name_operators=False))
            return Settlement(notation_words(style), as_terminals)
        case "idle-parentheses":
            return Settlement("ebnf", "bnf brackets=()[]{}")
        case "comma-as-terminal" if style.notation == "ebnf":
            return between("commas", style._replace(commas=True))
        case "comma-as-terminal":
            return Settlement(notation_words(style), "ebnf commas=separators")
        case "index-as-terminal":
            return Settlement("indexes=terminals", "indexes=rules")
        case "other-versions":
            chosen, count = map(int, details)
            return Settlement(f"version={chosen}", f"version={chosen % count + 1}")
    return Settlement(f"keep={kind}")


def _likelier_class(one: str, other: str) -> str:
    """Of two spellings of a word: angles before none, and none before quotes."""
    return other if one[0] in QUOTES or other[0] == "<" else one
