"""Finds what does not look like more of a rule, whatever dialect has put it there.

These are nets under the contests: prose, another rule or a column of a table can get into a body
in more ways than can be listed, but each leaves a trace in the symbols that it is read as.
"""

from collections.abc import Iterator
from itertools import groupby, pairwise, takewhile

from grammar_ls.dialects.plain.partings import (
    line_after_a_gap,
    line_without_its_bar,
    lines_below_a_choice,
    lines_of_choices,
    stacked_lines,
    unlikely_bars,
)
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax import words
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.style import Style
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import Problem, Scope

_BEFORE_A_REMARK = regex(r"[^\s|](?:[ ]{3}|[ ]*\t)|\d\.\d")
_WORDS_OF_A_REMARK = r"[A-Z]?[a-z]{2,}+(?:[ ][a-z]++)*+|[\u4e00-\u9fff]{4,}"
_REMARK = regex(
    rf"(?:[ ]{{3}}|[ ]*\t)[ \t]*+[(\[]?(?:\d+|{_WORDS_OF_A_REMARK})[)\]]?"
    rf"(?=[ \t]*{p.LINE_END})"
)
_NEGATIVE_REMARK = regex(r"(?<!\S)\(no ([a-z]{3,})\)")
_WEIGHT = regex(rf"[(\[]?(?:0\.\d++|1\.0++)[)\]]?(?=[ \t]*(?:\||{p.LINE_END}))")
_BEFORE_AN_ARGUMENT = regex(r"\w[(<]")
_IDLE = regex(r"[(\[{*]\s*[)\]}]")
_ONE_OF = regex(r"one[ _-]?[oO]f\b")
_COUNT = regex(r"\{\d+(?:,\d*)?\}")
_AFTER_NOTHING = regex(r"[|(\[{]\s++\|")
_BARE_IN_ANY_FILE = p.END_SIGNS | p.EMPTY_SIGNS | set(p.QUOTES)
_ONLY_TERMINALS = frozenset({"=", ":=", "==", "!=", "<=", ">=", "<>", "&&"})
_FEWEST_WORDS_OF_PROSE, _MOST_TOKENS_IN_A_ROW = 3, 5
_MOST_TOKENS = 300


def suspects(
    text: str, head: Token, body: list[Token], operators: set[int], style: Style, scope: Scope
) -> Iterator[Problem]:
    """The likeliest cause comes first. A search of the text spares most rules most of the loops.

    `body` has two tokens or more.
    """
    if style.notation == "letters":
        return
    body = body[:_MOST_TOKENS]
    is_on_one_line = not p.LINE_BREAK.search(text, body[0].end, body[-1].start)
    if is_on_one_line and _has_only_known_symbols(body, scope):
        return
    kinds = {token.kind for token in body}
    has_signs = sum(token.kind == "sign" for token in body) > len(operators)
    if has_signs:
        yield from swallowed_rules(text, body, style, scope)
    if "bar" in kinds and style.layout == "free" and (has_signs or _AFTER_NOTHING.search(text)):
        yield from unlikely_bars(text, head, body, operators)
    if style.layout == "free" and (one_of := _ONE_OF.match(text, body[0].start)):
        yield Problem("one-of-as-terminal", *one_of.span(), (one_of[0],))
    is_unbarred = style.layout == "free" and kinds.isdisjoint(("bar", "arrow"))
    if is_unbarred and not is_on_one_line:
        yield from stacked_lines(text, head, body, scope)
    elif style.layout == "free" and not is_on_one_line:
        yield from lines_below_a_choice(text, body)
        yield from line_without_its_bar(text, body)
        yield from lines_of_choices(text, body)
    if not is_on_one_line and not style.terminator:
        yield from line_after_a_gap(text, body, scope)
    if "(no " in text and style.notation == "bnf":
        remark = _NEGATIVE_REMARK.search(text, body[0].start, body[-1].end)
        if remark and remark[1] not in scope.names:
            yield Problem("remark-as-symbols", *remark.span())
    if len(body) >= _FEWEST_WORDS_OF_PROSE:
        yield from _prose(body, scope)
    if _BEFORE_A_REMARK.search(text, body[0].end - 1, body[-1].end):
        yield from _remarks(text, body, scope)
    if "{" in text and _COUNT.search(text):
        yield from _counts(body)
    if "{" in text and "," in text and not style.commas:
        yield from _lookahead_set(text, body, scope)
    if "\\" in text:
        yield from _escapes(body)
    if style.notation == "bnf" and "?(" in text:
        yield from _prefix_options(body)
    if "<" in text and not style.angles:
        yield from _angled_words(body)
    if style.notation == "ebnf" and _IDLE.search(text):
        yield from _idle_brackets(body, operators)
    if style.notation == "ebnf" and not style.bare_signs:
        if _BEFORE_AN_ARGUMENT.search(text):
            yield from _parameters(body, style, scope)
        if has_signs:
            yield from _unquoted_signs(body, operators)


def _has_only_known_symbols(body: list[Token], scope: Scope) -> bool:
    for kind, _, _, text in body:
        if kind not in ("string", "bar") and p.name_of(text) not in scope.names:
            return False
    return True


def _angled_words(body: list[Token]) -> Iterator[Problem]:
    """`<string literal>`, but not `list<int>` or `< a >`."""
    for i, (opener, first) in enumerate(pairwise(body)):
        is_apart = i == 0 or body[i - 1].end < opener.start or body[i - 1].kind == "bar"
        if opener.text != "<" or opener.end < first.start or not is_apart:
            continue
        row = list(takewhile(lambda token: token.kind == "name", body[i + 1 :]))
        end = i + 1 + len(row)
        if row and end < len(body) and body[end].text == ">" and body[end].start == row[-1].end:
            yield Problem("angles-as-terminals", opener.start, body[end].end)


def swallowed_rules(text: str, body: list[Token], style: Style, scope: Scope) -> Iterator[Problem]:
    """A name and an arrow that begin a line of the body, or follow as in `S -> a T, T -> b`."""
    for i, arrow in enumerate(body[:_MOST_TOKENS] if style.layout == "free" else ()):
        if arrow.kind != "sign" or arrow.text not in p.ARROWS:
            continue
        begins_its_line = not text[p.line_start(text, arrow.start) : arrow.start].strip()
        if begins_its_line and arrow.text in p.PLAIN_ARROWS:
            yield Problem("arrow-in-rule", arrow.start, arrow.end, (arrow.text,))
        if i and body[i - 1].kind == "bar" and _repeats_the_arrow(body, style):
            yield Problem("arrow-after-bar", arrow.start, arrow.end, (arrow.text,))
        if i < 1 or body[i - 1].kind != "name":
            continue
        head = body[i - 1]
        if i < 2 or body[i - 2].kind in ("bar", "arrow"):
            # Below a bar that ends its line, `x := y` is an alternative if `x` has a rule.
            is_flush = text[head.start - 1] in "\r\n" and arrow.text not in (*p.WEAK_ARROWS, "->")
            has_rule = p.name_of(head.text) in scope.names
            is_new_head = is_flush and head.text[0] == "<" and not has_rule
            if is_new_head or (has_rule and i > 1 and arrow.text == style.arrow == "::="):
                yield Problem("rule-in-rule", head.start, head.end, (head.text,))
            continue
        before = body[i - 2]
        if p.LINE_BREAK.search(text, before.end, head.start):
            is_head = arrow.text != "->"  # As in `pointer -> field`.
        else:
            is_set_apart = head.start > before.end + 1 or before.text in (",", ";", ".")
            is_head = is_set_apart and arrow.text == style.arrow and arrow.text not in p.WEAK_ARROWS
        if is_head:
            yield Problem("rule-in-rule", head.start, head.end, (head.text,))


def _repeats_the_arrow(body: list[Token], style: Style) -> bool:
    """After each bar. In `. id | -> id`, a sign opens the first alternative too."""
    opening = [after.text for bar, after in pairwise(body[:_MOST_TOKENS]) if bar.kind == "bar"]
    is_plain = style.arrow not in p.WEAK_ARROWS and body[-1].text != style.arrow
    return is_plain and body[0].kind == "name" and set(opening) == {style.arrow}


def _lookahead_set(text: str, body: list[Token], scope: Scope) -> Iterator[Problem]:
    """`{ id, (, num }` at the end of a line."""
    for i, opener in enumerate(body):
        if opener.text != "{":
            continue
        line_end = p.line_end(text, opener.start)
        rest = [token.text for token in body[i + 1 :] if token.start < line_end]
        inside = rest[:-1]
        members, commas = inside[::2], inside[1::2]
        if rest[-1:] != ["}"] or set(commas) != {","} or len(members) <= len(commas):
            continue
        rules = sum(p.name_of(member) in scope.names for member in members)
        are_distinct = len(set(members)) == len(members)
        if are_distinct and 3 * rules < len(members) and "..." not in members:
            yield Problem("set-as-symbols", opener.start, body[i + len(rest)].end)


def _remarks(text: str, body: list[Token], scope: Scope) -> Iterator[Problem]:
    """A weight, or what is set far apart at the end of a line. Details are words to check."""
    for i, (before, token) in enumerate(pairwise(body), start=1):
        if "bar" in (before.kind, token.kind) or before.kind == "arrow":
            continue
        is_signed = before.text in ("+", "-") and before.end == token.start
        if not is_signed and (weight := _WEIGHT.match(text, token.start)):
            yield Problem("remark-as-symbols", token.start, weight.end())
        elif remark := _REMARK.match(text, before.end):
            row = [t.text for t in body[i:] if t.start < remark.end() and t.kind == "name"]
            if row and scope.names.isdisjoint(row) and not words.KEYWORDS.issuperset(row):
                is_sure = len(row) > 1 and token.text in p.BRACKETS
                details = () if is_sure else tuple(row)
                yield Problem("remark-as-symbols", token.start, remark.end(), details)


def _counts(body: list[Token]) -> Iterator[Problem]:
    """`digit{4}` or `digit{1,3}`."""
    for i, (operand, opener) in enumerate(pairwise(body)):
        if opener.text != "{" or operand.end < opener.start or operand.kind == "bar":
            continue
        if count := _COUNT.match("".join(token.text for token in body[i + 1 : i + 6])):
            yield Problem("count-as-symbols", opener.start, opener.end, (count[0],))


def _prefix_options(body: list[Token]) -> Iterator[Problem]:
    """`a ?(b)`."""
    for before, mark, opener in zip(body, body[1:], body[2:], strict=False):
        is_prefix = before.end < mark.start and mark.end == opener.start
        if is_prefix and (mark.text, opener.text) == ("?", "("):
            yield Problem("prefix-as-terminal", mark.start, mark.end, (mark.text,))


def _escapes(body: list[Token]) -> Iterator[Problem]:
    r"""`\(` or `\|`."""
    for backslash, token in pairwise(body):
        is_glued = backslash.end == token.start and token.kind in ("sign", "bar")
        if backslash.text == "\\" and is_glued:
            yield Problem("escape", backslash.start, token.end, ("\\" + token.text,))


def _idle_brackets(body: list[Token], operators: set[int]) -> Iterator[Problem]:
    """`[]` and `{ x* }`. But `()` as a whole alternative is a way to write the empty one."""
    for i, (opener, closer) in enumerate(pairwise(body)):
        if opener.text == "{" and [token.text for token in body[i + 2 : i + 4]] == ["*", "}"]:
            yield Problem("loop-of-a-loop", opener.start, body[i + 3].end)
        if i in operators and p.BRACKETS.get(opener.text) == closer.text:
            neighbours = body[max(0, i - 1) : i] + body[i + 2 : i + 3]
            if opener.text != "(" or any(token.kind != "bar" for token in neighbours):
                pair = opener.text + closer.text
                yield Problem("empty-brackets", opener.start, closer.end, (pair,))


def _parameters(body: list[Token], style: Style, scope: Scope) -> Iterator[Problem]:
    """`List<Expr>` or `list(expr)`, where the list has no rule; or the label of `name(type)`."""
    for i, (word, opener) in enumerate(pairwise(body)):
        if word.end != opener.start or word.kind != "name" or not word.text.isidentifier():
            continue
        following = [token.text for token in body[i + 2 : i + 5]]
        if opener.text == "(":
            is_argument = following[1:2] == [")"] and not p.POSTFIX.intersection(following)
        else:
            is_argument = opener.text.startswith("<") and not style.angles
        if is_argument and word.text not in scope.names:
            yield Problem("parameter", word.start, word.end, (word.text,))
        elif is_argument and opener.text == "(" and body[i + 2].kind == "name":
            yield Problem("idle-group", opener.start, body[i + 3].end)


def _unquoted_signs(body: list[Token], operators: set[int]) -> Iterator[Problem]:
    """Other notations have these for labels, lookahead, brackets or any character."""
    for i, token in enumerate(body):
        if token.kind != "sign" or i in operators or token.text in _BARE_IN_ANY_FILE:
            continue
        is_glued = i > 0 and body[i - 1].end == token.start
        if not token.text[-1].isalpha() and (is_glued or token.text not in _ONLY_TERMINALS):
            yield Problem("unquoted-sign", token.start, token.end, (token.text,))


def _is_bare_word(token: Token) -> bool:
    if token.kind != "name" or not token.text.isalpha():
        return False
    return token.text == "a" or (len(token.text) > 1 and token.text[1:].islower())


def _prose(body: list[Token], scope: Scope) -> Iterator[Problem]:
    """Words in a row that are neither rules nor keywords. They are the problem's details."""
    if sum(token.text.islower() for token in body) < _FEWEST_WORDS_OF_PROSE:
        return
    for are_words, group in groupby((token for token in body if token.text != ","), _is_bare_word):
        if not are_words:
            continue
        row = list(group)
        unknown = {token.text for token in row} - scope.names - words.KEYWORDS - {"a"}
        is_sentence = not words.OF_SENTENCES.isdisjoint(unknown)
        if len(unknown) >= (_FEWEST_WORDS_OF_PROSE if is_sentence else _MOST_TOKENS_IN_A_ROW + 1):
            yield Problem("prose-as-terminals", row[0].start, row[-1].end, tuple(sorted(unknown)))
