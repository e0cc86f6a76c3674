"""Syntax errors, and the other problems of reading a file."""

from grammar_ls.ide.codes import Diagnostic
from grammar_ls.ide.findings import Finding
from grammar_ls.ide.settlements import settlement
from grammar_ls.ide.wording import tools
from grammar_ls.ide.wording.doubts import DOUBTS
from grammar_ls.ide.wording.phrases import code
from grammar_ls.support.limits import MAX_FILE_BYTES, MAX_NESTING, MAX_REPEAT_COUNT
from grammar_ls.syntax.style import Style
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
    "unknown-option": "expected `bnf`, `ebnf` or `letters`, or an option such as `empty=^`",
}
_HELP = {
    "garbled-sign": "put the sign back and save as UTF-8; quote it if it is a terminal",
    "garbled-mark": "remove it and save as UTF-8",
    "lost-character": "type it again, or reopen the file in the encoding that it was saved in",
    "ignored-text": "begin it with `#` to make it a comment",
    "foreign-format": "if it is plain after all, add `%notation bnf` or `%notation ebnf`",
}
_ARGUMENTS = {
    "notation": "`bnf`, `ebnf`, `letters` or an option",
    "start": "the name of a rule",
    "skip": "a pattern, such as `/[ \\t]+/`,",
    "token": "terminals, or one terminal and its `/pattern/`,",
}
_OPTION_VALUES = {
    "empty": "a sign or a word",
    "arrow": "a sign",
    "comments": "`none`, or signs such as `#,//`,",
    "actions": "`#`, `@`, `{}`, `{code}` or `none`",
    "layout": "`free` or `lines`",
    "quotes": "`both`, `single`, `double` or `none`",
    "quoted": "`rules` or `terminals`",
    "choice": "a sign or a word, such as `/`,",
    "angles": "`loose` or `tight`",
    "brackets": "`none`, `tight`, or pairs such as `[]{}`,",
    "operators": "`tokens`, `rules` or `groups`",
    "commas": "`separators` or `terminals`",
    "bars": "`leading` or `between`",
    "keywords": "`none`, or words such as `if,while`,",
    "classes": "`none`, or names such as `<int>,<string>`,",
    "tokens": "`capitals` or `none`",
    "indexes": "`rules` or `terminals`",
    "version": "a number from 1, or `all`,",
    "keep": "the kinds of doubt that messages name",
}
_CLOSERS = {"/*": "*/", "(*": "*)", "‘": "’", "“": "”", "„": "“"}


def _doubt_diagnostic(finding: Finding, doubt: Problem, style: Style) -> Diagnostic:
    wording, (same, other) = DOUBTS[doubt.kind], settlement(doubt, style)
    first, second, *_ = *doubt.details, "", ""
    message = wording.message.format(code(first), code(second), first, second)
    if other:
        message += f"; `%notation {other}` changes that, and `%notation {same}` confirms it"
    else:
        message += f"; `%notation {same}` confirms that"
    span = Span(doubt.start, doubt.end)
    return Diagnostic(finding.code, span, message, finding.rule, help=wording.help)


def problem_diagnostic(finding: Finding, problem: Problem, style: Style) -> Diagnostic:
    kind, details = problem.kind, problem.details
    if kind in DOUBTS:
        return _doubt_diagnostic(finding, problem, style)
    wording = tools.PROBLEMS.get(kind)
    if kind == "unclosed":
        opener = details[0] if details[0] in _CLOSERS else details[0][0]
        closer = code(_CLOSERS.get(opener, opener))
        what = "comment is never closed" if len(opener) > 1 else "quote is not closed on its line"
        message = f"this {what}; expected {closer}"
    elif kind == "directive-arguments":
        message = f"expected {_ARGUMENTS.get(details[0], 'terminals')} after `%{details[0]}`"
    elif kind == "option-value":
        message = f"expected {_OPTION_VALUES[details[0]]} after `{details[0]}=`"
    else:
        template = wording.message if wording else _MESSAGES[kind]
        message = template.format(*map(code, details), name="".join(details[:1]))
    span = Span(problem.start, problem.end)
    advice = wording.help if wording else _HELP.get(kind)
    return Diagnostic(finding.code, span, message, finding.rule, help=advice)
