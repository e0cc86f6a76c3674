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
    "empty-quotes": Wording(
        "{0} stands among other symbols, where it is read as nothing, not as a quotation mark",
        "put a quotation mark in quotes of the other kind",
    ),
    "word-among": Wording(
        "{0} stands among other symbols, where it is read as a terminal, not as the empty string",
        "add the `|` if one is missing; quote it if it is a terminal",
    ),
    "empty-token": Wording(
        "{0} can be empty, but is read as a token that must be there",
        "mark its uses as optional",
    ),
    "end-inside": Wording("{0} is read as the end of input, though symbols follow it", _QUOTE),
    "bare-rule-name": Wording("{0} is read as the rule of that name, not as a keyword", _QUOTE),
    "keyword-as-rule": Wording(
        "{0} is read as the rule of that name, not as a keyword, so neither rule can end", _QUOTE
    ),
    "bare-keyword": Wording(
        "{0} is read as a keyword, not as the rule of that name", "give it angles if it is the rule"
    ),
    "opening-keyword": Wording(
        "{0} is read as a keyword where it opens its own rule, not as left recursion with no end",
        "quote it if it is a terminal; give the rule another alternative if it is a list",
    ),
    "joined-names": Wording(
        "{0} is read as one terminal, not as rules with an operator between them",
        "put spaces around the operator, or quote the terminal",
    ),
    "keyword-and-token": Wording(
        "{0} and {1} are read as the same terminal, not as a keyword and a class of tokens",
        "give the class another name, or write the one terminal in one way",
    ),
    "comma-after-loop": Wording(
        "this comma is read as one terminal after the loop, not as standing between its rounds",
        "write `x (, x)*`",
    ),
    "glued-letters": Wording(
        "{0} is read as one terminal, not as the symbols {1}",
        "put spaces between the symbols, or quote it",
    ),
    "glued-rules": Wording(
        "{0} is read as one terminal, not as the rules {1}",
        "put a space between the rules, or quote it",
    ),
    "look-alike": Wording(
        "{0} and {1} are read as two symbols, as they have letters of different alphabets",
        "type both with the same keyboard",
    ),
    "words-as-letters": Wording("this file is read as letters, so {0} is a symbol for each letter"),
    "letter-and-digit": Wording(
        "in a body, {0} is read as a letter and then a digit, not as the rule of that name",
        "give the rule another name",
    ),
    "terminal-as-operator": Wording(
        "{0} is read as an operator that repeats {1}, not as a terminal", _QUOTE
    ),
    "operator-as-terminal": Wording(
        "{0} is read as a terminal, not as an operator on {1}",
        "put parentheses around its operand, or a space before the terminal",
    ),
    "postfix-as-terminal": Wording(
        "a sign after the rule's own name is read as a terminal, not as a loop or an option"
    ),
    "postfix-as-operator": Wording(
        "a sign after a name is read as a loop or an option, though its rule has no need of one",
        _QUOTE,
    ),
    "typeset-operator": Wording(
        "{0} is read as a terminal, not as an operator on {1}", "write a plain `*` or `+`"
    ),
    "lexical-with-rules": Wording(
        "{0} is read as one terminal and is not analysed, though it has keywords and uses {1}",
        "give its class, range or exception a rule of its own",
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
    "quoted-pattern": Wording(
        "{0} is read as just that text, not as a pattern",
        "give the token a name and a `%token` pattern",
    ),
    "idle-group": Wording(
        "these parentheses are read as a group around one symbol, not as terminals or a label",
        "quote them if they are terminals, or else remove them",
    ),
    "spaced-loop": Wording(
        "{0} is read as a terminal, not as an operator on {1}, as a space parts them",
        "remove the space, or quote it to keep the terminal",
    ),
    "lone-quote": Wording(
        "this quotation mark is read as a terminal, not as opening one",
        "close the quote, or put the mark in quotes of the other kind",
    ),
    "rule-in-quotes": Wording(
        "{0} is read as a rule between two quotation marks, not as one terminal"
    ),
    "quotes-as-terminals": Wording(
        "quotation marks around the name of a rule are read as terminals, not as quoting it"
    ),
    "spaced-operator": Wording("the only sign in this file is read as a terminal, not as a loop"),
    "slash-as-terminal": Wording(
        "{0} is read as a terminal, not as a choice",
        "write `|` for a choice, or quote it to keep the terminal",
    ),
    "taken-as-choice": Wording("{0} is read as a choice, not as a terminal", _QUOTE),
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
    "bar-twice": Wording(
        "this bar and the one on the next line are read as having an empty alternative between",
        "remove one, or write `ε`",
    ),
    "bar-after-bracket": Wording(
        "this bar is read as following an empty alternative, not as layout",
        "remove it, or write `ε` before it",
    ),
    "bar-as-operator": Wording(
        "this bar is read as a choice, not as an operator of the language", _QUOTE
    ),
    "angles-as-terminals": Wording(
        "these angles are read as terminals, not as part of one name",
        "leave them out, or quote those that are terminals",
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
    "option-or-group": Wording(
        "a plain `[ ]` is read as an option, not as a group, though the file also has `[ ]?`",
        "write `( )` for a group",
    ),
    "parentheses-as-terminals": Wording(
        "these parentheses are read as terminals, not as around what may be left out",
        "write `( … )?` for an option",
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
    "symbols-in-comment": Wording(
        "{0} is read as the start of a comment, which leaves this rule empty", _QUOTE
    ),
    "rules-in-comment": Wording(
        "{0} is read as the start of a comment, which hides the rules on the next lines",
        "put a space between the signs if they are terminals",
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
    "rule-in-rule": Wording(
        "{0} and its arrow are read as more of a rule, not as the head of a new one",
        "give each rule a line of its own, with the same arrow",
    ),
    "arrow-in-rule": Wording(
        "{0} begins a line, but is read as a terminal, as it is not this file's arrow",
        "write `|` for another alternative, or quote it to keep the terminal",
    ),
    "arrow-after-bar": Wording(
        "{0} is read as a terminal, not as the rule's arrow again",
        "remove it, or quote it to keep the terminal",
    ),
    "skipped-rule": Wording(
        "this looks like the rule of {0}, but it is skipped, so {0} is read as a terminal",
        "write it as the other rules are written",
    ),
    "skipped-line": Wording(
        "this looks like a rule of the grammar, {0}, but it is skipped",
        "write it as the other rules are written",
    ),
    "skipped-grammar": Wording(
        "{0} and the rules around it look like another grammar, but they are skipped",
        "keep each grammar in a file of its own",
    ),
    "no-grammar": Wording(
        "{0} is read as a rule, but no rule uses another and most of the text is skipped",
        "write each rule as a name, an arrow and its alternatives",
    ),
    "rule-in-comment": Wording(
        "this is read as a comment, not as the rule of {0}", "remove the mark before a rule"
    ),
    "bar-at-the-end": Wording(
        "this bar is read as followed by an empty alternative, the only blank one in the file",
        "remove it, or write `ε` after it",
    ),
    "hash-as-empty": Wording("`#` is read as the empty string, not as a sign", _QUOTE),
    "broken-angles": Wording(
        "this angle is read as a terminal, not as a part of the name {0}",
        "put both angles right around the name, or quote the terminal",
    ),
    "stray-sign": Wording(
        "{0} is read as a terminal, though this file quotes nearly all of those", _QUOTE
    ),
    "lexical-root": Wording(
        "{0} is read as one terminal and is not analysed, though it leads to the other rules",
        "give its class, range, exception or prose a rule of its own",
    ),
    "count-as-symbols": Wording(
        "{0} is not read as a count: its numbers are terminals", "write out the repetition"
    ),
    "comment-as-body": Wording(
        "{0} has only a comment, so it is read as empty, not as a token that the comment describes",
        "write `ε`, or make it a `/* */` comment to have a token",
    ),
    "one-of-as-terminal": Wording(
        "{0} is read as symbols of the rule, not as announcing a list of alternatives",
        "put bars between the alternatives",
    ),
    "prefix-as-terminal": Wording(
        "{0} is read as a terminal, not as making what follows optional", "write `( … )?`"
    ),
    "escape": Wording(
        "{0} is read as a backslash and a sign, not as an escape", "quote the terminal instead"
    ),
    "empty-brackets": Wording("{0} is read as an empty group, not as terminals", _QUOTE),
    "lines-as-sequence": Wording(
        "this line is read as more of the alternative above it, not as a new one",
        "begin it with `|` if it is one",
    ),
    "line-after-gap": Wording(
        "this is read as more of the rule above, though a blank line parts them",
        "make a title a comment",
    ),
    "list-as-sequence": Wording(
        "these symbols are read as following one another, not as a list of choices",
        "put bars between the alternatives",
    ),
    "header-as-rule": Wording(
        "{0} is read as a rule, not as announcing a list of symbols", "make the line a comment"
    ),
    "choice-in-quotes": Wording(
        "{0} is read as one terminal, not as a choice", "quote each word by itself"
    ),
    "prose-as-terminals": Wording(
        "each of these words is read as a terminal, not as part of a remark or a description",
        "make a remark a comment, and give a token one name",
    ),
    "remark-as-symbols": Wording(
        "this is read as more symbols of the rule, not as a remark, a number or a weight",
        "make a remark a comment",
    ),
    "loop-of-a-loop": Wording(
        "these braces are read as a loop around a loop, not as terminals", _QUOTE
    ),
    "index-as-terminal": Wording(
        "{0} is read as a terminal, not as the rule {1} with an index", "leave the index out"
    ),
    "dotted-rule": Wording(
        "{0} is read as one terminal, not as the rule {1} with an attribute or more symbols",
        "put spaces between symbols, and an equation in braces",
    ),
    "dotted-terminal": Wording(
        "{0} is read as one terminal, not as {1}, a dot and more",
        "put spaces between the symbols, or quote it",
    ),
    "comma-after-rules": Wording(
        "the {0} after each rule is read as a terminal, not as a separator", "remove them"
    ),
    "set-as-symbols": Wording(
        "these braces are read as part of the rule, not as a set that is noted beside it",
        "make a note a comment",
    ),
    "parameter": Wording(
        "{0} is read as a plain terminal, not as taking what is in the brackets after it",
        "write out a rule with a parameter; quote brackets that are terminals",
    ),
    "odd-sign": Wording(
        "{0} is read as one terminal, not as an escape, several signs or a mark of the notation",
        "put spaces between signs, and quote those that are terminals",
    ),
    "unquoted-sign": Wording(
        "{0} is read as a terminal, though this file quotes those; it has no other meaning here",
        _QUOTE,
    ),
    "bracket-in-two-ways": Wording(
        "this bare {0} is read as a terminal, not as an operator, though the file also has {1}",
        "write the terminal in one way",
    ),
    "only-sign": Wording(
        "{0} is read as a terminal, though the other terminals of this file are words",
        "remove it, or quote it to keep the terminal",
    ),
    "lone-bracket": Wording("{0} is read as a terminal, but no rule has a {1}", _QUOTE),
    "option-as-terminal": Wording(
        "{0} is read as a terminal, not as an optional {1}", "give it a rule, or write the option"
    ),
    "bars-as-choices": Wording(
        "these bars are read as choices with nothing between them, not as terminals", _QUOTE
    ),
    "lost-rules": Wording(
        "the first rule, {0}, is read as the start symbol, but {3} rules cannot be reached from it",
        "name the start symbols with `%start`; make a title a comment",
    ),
    "commented-rules": Wording("the {0} before each rule is read as a mark, not as a comment"),
    "no-arrows": Wording("no line has an arrow, so the first word of each is read as its head"),
    "outline": Wording(
        "no line has an arrow, so each indented one is read as an alternative of the name above it"
    ),
    "other-versions": Wording(
        "this file has {3} versions of a grammar, and only version {2} is read"
    ),
    "merged-versions": Wording(
        "{0} is defined a second time, and both are read as one rule, not as two versions",
        "keep each version in a file of its own",
    ),
}
"""By `Problem.kind`. In a message, {2} and {3} are the first two details as they are."""
