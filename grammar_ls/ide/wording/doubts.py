"""Doubts about how a file was read."""

from typing import NamedTuple


class Wording(NamedTuple):
    message: str
    """{0} and {1} are the problem's details as quotations."""
    help: str | None = None


_QUOTE = "quote it if it is a terminal"

DOUBTS = {
    "maybe-empty": Wording(
        "{0} is read as a terminal, not as the empty string",
        "write `ε` for the empty string, or quote it to keep the terminal",
    ),
    "taken-as-empty": Wording("{0} is read as the empty string where it stands alone", _QUOTE),
    "empty-inside": Wording("{0} is read as the empty string, not as a terminal", _QUOTE),
    "empty-among": Wording(
        "{0} stands among other symbols, where it is read as nothing",
        "add the `|` if one is missing, or remove it",
    ),
    "empty-token": Wording(
        "{0} can be empty, but is read as a token that must be there",
        "mark its uses as optional",
    ),
    "end-inside": Wording("{0} is read as the end of input, though symbols follow it", _QUOTE),
    "bare-rule-name": Wording("{0} is read as the rule of that name, not as a keyword", _QUOTE),
    "bare-keyword": Wording(
        "{0} is read as a keyword, not as the rule of that name", "give it angles if it is the rule"
    ),
    "joined-names": Wording(
        "{0} is read as one terminal, not as rules with an operator between them",
        "put spaces around the operator, or quote the terminal",
    ),
    "glued-letters": Wording(
        "{0} is read as one terminal, not as the symbols {1}",
        "put spaces between the symbols, or quote it",
    ),
    "words-as-letters": Wording("this file is read as letters, so {0} is a symbol for each letter"),
    "terminal-as-operator": Wording(
        "{0} is read as an operator that repeats {1}, not as a terminal", _QUOTE
    ),
    "operator-as-terminal": Wording(
        "{0} is read as a terminal, not as an operator on {1}",
        "put parentheses around its operand, or a space before the terminal",
    ),
    "question-as-operator": Wording(
        "`?` is read as making {1} optional, not as a terminal like the `:` after it", _QUOTE
    ),
    "arrow-as-terminal": Wording(
        "{0} and the word after it are read as terminals, not as a label or an action",
        "make a label a comment, or quote the terminal",
    ),
    "bar-in-sign": Wording(
        "{0} is read as one terminal, not as a bar and a sign", "put a space after a bar"
    ),
    "quoted-rule": Wording(
        "{0} is read as one terminal, though the rule {1} is named in it",
        "if the quotes are terminals, put each in quotes of the other kind",
    ),
    "spaced-operator": Wording("the only sign in this file is read as a terminal, not as a loop"),
    "slash-as-terminal": Wording(
        "{0} is read as a terminal, not as a choice",
        "write `|` for a choice, or quote it to keep the terminal",
    ),
    "comma-as-terminal": Wording(
        "{0} is read as a terminal, not as the comma of ISO EBNF",
        "remove it, or quote it to keep the terminal",
    ),
    "ellipsis": Wording(
        "{0} is read as a terminal, not as a repetition or as something left out",
        "write what it stands for, or quote it to keep the terminal",
    ),
    "double-bar": Wording(
        "`||` is read as two bars around an empty alternative, not as a terminal", _QUOTE
    ),
    "bar-as-choice": Wording(
        "this bar is read as a choice after an empty alternative, though no other rule has bars",
        _QUOTE,
    ),
    "bar-as-layout": Wording(
        "a bar below an arrow is read as layout, not as following an empty alternative"
    ),
    "bar-after-empty": Wording(
        "a bar below an arrow is read as following an empty alternative, not as layout"
    ),
    "brackets-as-terminals": Wording("bare {0} are read as terminals, not as options and loops"),
    "brackets-as-operators": Wording(
        "bare {0} are read as options and loops, not as terminals",
        "quote those that are terminals",
    ),
    "parentheses-as-group": Wording(
        "parentheses around a bar are read as a group, not as terminals"
    ),
    "idle-parentheses": Wording(
        "bare parentheses are read as groups, not as terminals", "quote those that are terminals"
    ),
    "comment-as-terminal": Wording(
        "{0} is read as the start of a comment, not as a terminal", _QUOTE
    ),
    "hash-as-comment": Wording(
        "`#` is read as the start of a comment, though what follows looks like more of the rule",
        _QUOTE,
    ),
    "hash-as-action": Wording(
        "a word after `#` is read as an action symbol, not as a comment or a terminal", _QUOTE
    ),
    "at-as-action": Wording("a word after `@` is read as an action symbol", _QUOTE),
    "at-as-terminal": Wording("`@` is read as a terminal, not as the mark of an action symbol"),
    "braces-as-action": Wording("braces around code are read as an action symbol", _QUOTE),
    "braces-as-symbols": Wording("what these braces hold is read as symbols, not as an action"),
    "layout-lines": Wording("each line below a head is read as an alternative of its own"),
    "layout-free": Wording("the lines below a head are read as one sequence, not as alternatives"),
    "recursive-lexical": Wording(
        "{0} is read as one terminal and is not analysed, though it is recursive",
        "give its class, range or exception a rule of its own; quote a `-`",
    ),
    "flush-line": Wording(
        "this line is read as more of {1}, not as a new rule",
        "indent it if that is right; give it an arrow if it is a rule",
    ),
    "unread-head": Wording(
        "this line is not read as a rule, because {0} is not a name",
        "give the rule a plain name, or one in angles",
    ),
    "no-terminator": Wording(
        "this rule lacks the {0} that is read as the terminator of the others",
        "add it; or, if it is a terminal in the other rules, quote it there",
    ),
    "commented-rules": Wording("the {0} before each rule is read as a mark, not as a comment"),
    "no-arrows": Wording("no line has an arrow, so the first word of each is read as its head"),
    "other-versions": Wording(
        "this file has {3} versions of a grammar, and only version {2} is read"
    ),
    "merged-versions": Wording(
        "{0} is defined a second time, and both are read as one rule, not as two versions",
        "keep each version in a file of its own",
    ),
}
"""By `Problem.kind`. In a message, {2} and {3} are the first two details as they are."""
