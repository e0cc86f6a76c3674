"""Syntax errors, and doubts about how a file was read."""

from grammar_ls.ide.codes import Diagnostic
from grammar_ls.ide.findings import Finding
from grammar_ls.ide.wording import tools
from grammar_ls.ide.wording.phrases import code
from grammar_ls.support.limits import MAX_FILE_BYTES, MAX_NESTING, MAX_REPEAT_COUNT
from grammar_ls.syntax.tree import Problem, Span

# {0}, {1} and {2} are the problem's details as quotations, and {name} is the first as it is.
_MESSAGES = {
    "no-rules": "there are no rules here; expected one such as `S -> a S | b`",
    "only-lexical": "every rule here describes characters, so there is no grammar to analyse",
    "binary": "this is binary data, not text",
    "control": "expected a symbol, but found a control character",
    "garbled-sign": "{0} is a garbled {1}: this file has passed through the wrong encoding",
    "garbled-mark": "{0} is a garbled byte-order mark, left by the wrong encoding",
    "lost-character": "{0} stands for a character that was lost to the wrong encoding",
    "no-arrow": "expected {1} after {0}",
    "no-head": "expected a rule's name before {0}",
    "unclosed-bracket": "this {0} is never closed; expected {1}",
    "unopened-bracket": "this {0} closes nothing; quote it if it is a terminal",
    "wrong-bracket": "expected {1} to close {0}, but found {2}",
    "no-operand": "expected a symbol or a group before {0}; quote it if it is a terminal",
    "misplaced-comma": "expected a symbol on each side of this comma; quote it if it is a terminal",
    "unclosed-pattern": "expected a pattern between two slashes, such as `/[0-9]+/`",
    "misspelt-directive": "{0} is no directive; expected {1}",
    "unknown-directive": "{0} is no directive of grammar-ls, so this line is ignored",
    "ignored-text": "this text is not a rule, so it is ignored",
    "foreign-format": "this file is written for {name}, a format that grammar-ls does not read",
    "too-large": f"the file is larger than the limit of {MAX_FILE_BYTES >> 20} MB",
    "too-deep": f"groups are nested deeper than the limit of {MAX_NESTING}",
    "count-too-large": f"this count is above the limit of {MAX_REPEAT_COUNT:,}",
    "maybe-empty": "{0} is read as a terminal, not as the empty string",
    "empty-inside": "{0} is read as the empty string, not as a terminal",
    "end-inside": "{0} is read as the end of input, though symbols follow it",
    "bare-rule-name": "{0} is read as the rule of that name, not as a keyword",
    "joined-names": "{0} is read as one terminal, not as rules with an operator between them",
    "terminal-as-operator": "{0} is read as an operator that repeats {1}, not as a terminal",
    "operator-as-terminal": "{0} is read as a terminal, not as an operator on {1}",
    "comment-as-terminal": "{0} is read as the start of a comment, not as a terminal",
    "slash-as-terminal": "{0} is read as a terminal, not as a choice",
    "comma-as-terminal": "{0} is read as a terminal, not as the comma of ISO EBNF",
    "empty-among": "{0} stands among other symbols, where it is read as nothing",
    "double-bar": "`||` is read as two bars around an empty alternative, not as a terminal",
    "glued-letters": "{0} is read as one terminal, not as the symbols {1}",
    "recursive-lexical": "{0} is read as one terminal and is not analysed, though it is recursive",
    "flush-line": "this line is read as more of {1}, not as a new rule",
    "no-terminator": "this rule lacks the {0} that is read as the terminator of the others",
    "rival-notation": "this file is read as {name}, so its bare brackets are terminals, not groups",
    "words-as-letters": "this file is read as letters, so {0} is one symbol for each letter",
}
_HELP = {
    "garbled-sign": "put the sign back and save as UTF-8; quote it if it is a terminal",
    "garbled-mark": "remove it and save as UTF-8",
    "lost-character": "type it again, or reopen the file in the encoding that it was saved in",
    "ignored-text": "begin it with `#` to make it a comment",
    "foreign-format": "if it is plain after all, add `%notation bnf` or `%notation ebnf`",
    "maybe-empty": "write `ε` for the empty string, or quote it to keep the terminal",
    "joined-names": "put spaces around the operator, or quote the terminal",
    "operator-as-terminal": "put parentheses around its operand, or a space before the terminal",
    "slash-as-terminal": "write `|` for a choice, or quote it to keep the terminal",
    "comma-as-terminal": "remove it, or quote it to keep the terminal",
    "empty-among": "add the `|` if one is missing, or remove it",
    "glued-letters": "put spaces between the symbols, add `%notation letters`, or quote it",
    "recursive-lexical": "give its class, range or exception a rule of its own; quote a `-`",
    "flush-line": "indent it if that is right; give it an arrow if it is a rule",
    "no-terminator": "add it; or, if it is a terminal in the other rules, quote it there",
    "rival-notation": "add `%notation ebnf` for groups and loops, or `%notation bnf` to settle it",
    "words-as-letters": "add `%notation bnf` to read words, or `%notation letters` to settle it",
    **dict.fromkeys(
        (
            "empty-inside",
            "end-inside",
            "bare-rule-name",
            "terminal-as-operator",
            "comment-as-terminal",
            "double-bar",
        ),
        "quote it if it is a terminal",
    ),
}
_ARGUMENTS = {
    "notation": "`bnf`, `ebnf` or `letters`",
    "start": "the name of a rule",
    "skip": "a pattern, such as `/[ \\t]+/`,",
    "token": "terminals, or one terminal and its `/pattern/`,",
}
_CLOSERS = {"/*": "*/", "(*": "*)", "‘": "’", "“": "”", "„": "“"}


def problem_diagnostic(finding: Finding, problem: Problem) -> Diagnostic:
    kind, details = problem.kind, problem.details
    wording = tools.PROBLEMS.get(kind)
    if kind == "unclosed":
        opener = details[0] if details[0] in _CLOSERS else details[0][0]
        closer = code(_CLOSERS.get(opener, opener))
        what = "comment is never closed" if len(opener) > 1 else "quote is not closed on its line"
        message = f"this {what}; expected {closer}"
    elif kind == "directive-arguments":
        message = f"expected {_ARGUMENTS.get(details[0], 'terminals')} after `%{details[0]}`"
    else:
        template = wording.message if wording else _MESSAGES[kind]
        message = template.format(*map(code, details), name="".join(details[:1]))
    span = Span(problem.start, problem.end)
    advice = wording.help if wording else _HELP.get(kind)
    return Diagnostic(finding.code, span, message, finding.rule, help=advice)
