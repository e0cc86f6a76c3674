"""What begins a comment, and what is an action symbol.

The readings compete on the grammar that they give: no rule's name sits in a comment, no
alternative is empty for a comment's sake, and code is not made of terminals.
"""

from collections.abc import Iterator
from typing import NamedTuple

from grammar_ls.dialects.plain.facts import (
    Braced,
    Clue,
    Ending,
    Evidence,
    Fact,
    Head,
    Marked,
    Remark,
)
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.style import USUAL_COMMENTS, Actions
from grammar_ls.syntax.tokens import Token, closing_brace, looks_like_code
from grammar_ls.syntax.tree import CloseCall

ANY = regex(r"[#@{;!%]|--")
"""A block without these has no facts here."""
_MARKERS = ("--", ";", "!", "%")
_HASHED = regex(r"\#(?!x[0-9A-Fa-f]+\b)(?:\#\w+\#\#|\{[^}]*\}|[^\W\d][\w-]*|\d+)")
_PARTS = regex(rf"\#?{p.NAME}|{p.ANGLE_NAME}|\S")
_BARE_WORD = regex(rf"(?<![\w.'\"]){p.NAME}(?![\w.])")
_PROSE = regex(r"[-;!%]*[ \t]+([^\W\d]+)[,:]?[ \t]+(\w+)[ \t]*(\w*)")
_ONE_WORD = regex(r"(?:--|;)[ \t]+(\w[\w-]*)\W*")
_FIRST_WORD = regex(r"; ([a-z]{3,}) \(")
_OF_A_BODY = frozenset({"|", ";", ")", "]", "}", *p.EMPTY_SIGNS})
_MOST_WORDS, _MOST_TOKENS, _LONGEST_LINE = 12, 400, 200


def mark_facts(text: str, tokens: list[Token]) -> Iterator[Fact]:
    tokens = tokens[:_MOST_TOKENS]
    in_a_body, line_done = False, -1
    for i, token in enumerate(tokens):
        in_a_body = in_a_body or token.kind == "arrow"
        if token.kind == "comment":
            if in_a_body and (hashed := _HASHED.match(token.text)):
                yield from _hash_facts(text, tokens[i - 1], token, hashed.end())
        elif token.kind != "sign" or token.start < line_done:
            continue
        elif token.text == "{" and in_a_body:
            if end := closing_brace(text, token.start):
                braced = text[token.start : end]
                words = tuple(_BARE_WORD.findall(braced)[:_MOST_WORDS])
                yield Braced(words, looks_like_code(braced))
        elif token.text == "@" and in_a_body and text[token.start - 1] not in "\r\n":
            yield from _at_facts(tokens, i)
        elif token.text.startswith(_MARKERS) and (remark := _remark(text, token)):
            yield remark
            if remark.words and not remark.is_label:
                line_done = p.line_end(text, token.start)


def _hash_facts(text: str, before: Token, comment: Token, length: int) -> Iterator[Fact]:
    if text[comment.start - 1] in "\r\n":
        return
    is_on_its_line = not p.LINE_BREAK.search(text, before.end, comment.start)
    begins = is_on_its_line and before.kind in ("arrow", "bar")
    if is_on_its_line:
        rest = tuple(_PARTS.findall(comment.text, length)[:_MOST_WORDS])
        yield Marked("#", comment.text[1:length], begins, rest)


def _at_facts(tokens: list[Token], i: int) -> Iterator[Fact]:
    word, *rest = tokens[i + 1 : i + 3] or [tokens[i]]
    if word.start == tokens[i].end and (word.kind == "name" or word.text == "{"):
        after = tuple(token.text for token in rest if token.kind not in ("bar", "comment"))
        is_apart = tokens[i - 1].end < tokens[i].start
        if is_apart or tokens[i - 1].kind in ("arrow", "bar"):
            yield Marked("@", word.text, tokens[i - 1].kind in ("arrow", "bar"), after)


def _remark(text: str, token: Token) -> Remark | None:
    marker = next(marker for marker in _MARKERS if token.text.startswith(marker))
    before = text[
        p.line_start(text, token.start, max(0, token.start - _LONGEST_LINE)) : token.start
    ]
    rest = p.LINE_BREAK.split(text[token.start : token.start + _LONGEST_LINE])[0]
    begins_its_line = not before.strip()
    if before[-1:].strip():
        return None  # Glued to a symbol, it begins no comment in any reading.
    is_set_apart = before.endswith(("  ", "\t"))
    if prose := _PROSE.match(rest):
        words = tuple(filter(None, prose.groups()))
        return Remark(marker, words, begins_its_line, is_set_apart=is_set_apart)
    label = None if begins_its_line else _ONE_WORD.fullmatch(rest)
    if label and (marker == "--" or is_set_apart):
        return Remark(marker, (label[1],), is_label=not is_set_apart, is_set_apart=is_set_apart)
    if marker == ";" and is_set_apart and not begins_its_line and (word := _FIRST_WORD.match(rest)):
        return Remark(marker, (word[1],), is_set_apart=True)
    is_title = not before and len(rest.split()) + len(rest) // 8 > 1
    return Remark(marker, (rest,) if is_title else (), begins_its_line)


class Marks(NamedTuple):
    comments: tuple[str, ...]
    actions: Actions
    close_calls: list[CloseCall]


def guess(evidence: Evidence) -> Marks:
    """From the evidence of a reading with the usual comments and no actions."""
    comments, close_calls = _comments(evidence), list[CloseCall]()
    for contest in _hashes, _at_signs, _braces:
        actions, close_call = contest(evidence)
        if close_call:
            close_calls.append(close_call)
        if actions != "none":
            return Marks(comments, actions, close_calls)
    return Marks(comments, "none", close_calls)


def _is_rule(word: str, evidence: Evidence) -> bool:
    return evidence[Head(p.name_of(word))] > 0


def _comments(evidence: Evidence) -> tuple[str, ...]:
    markers = {remark.marker for remark in evidence.of(Remark) if remark.words}
    found = [marker for marker in markers if _begins_comments(marker, evidence)]
    return tuple(sorted([*USUAL_COMMENTS, *found]))


def _begins_comments(marker: str, evidence: Evidence) -> bool:
    """Prose follows it each time; twice, unless it begins its line.

    In a file that quotes its signs, `--` needs prose only once, and only most of the time.
    So does a `;`, if it ends no rule.
    """
    quotes = evidence[Clue.QUOTED_PUNCTUATION] > 1
    is_likely = quotes and (marker == "--" or (marker == ";" and _ends_nothing(evidence)))
    weight = 0
    for remark, count in evidence.of(Remark).items():
        if remark.marker != marker:
            continue
        is_symbols = any(_is_rule(word, evidence) for word in remark.words)
        if not remark.words or (remark.is_label and (is_symbols or not is_likely)):
            if not is_likely:
                return False
            weight -= 2 * count
        elif remark.begins_its_line or (is_likely and not is_symbols):
            weight += 2 * count
        elif not quotes and (is_symbols or marker != "--"):
            return False
        else:
            weight += -count if is_symbols else count
    return weight > 1


def _ends_nothing(evidence: Evidence) -> bool:
    """Each bare `;` has words after it, and is set apart from the symbols before it."""
    remarks = [remark for remark in evidence.of(Remark) if remark.marker == ";"]
    is_ending = evidence[Ending(";", True)] or evidence[Ending(";", False)]
    return not is_ending and all(remark.words and remark.is_set_apart for remark in remarks)


def _hashes(evidence: Evidence) -> tuple[Actions, CloseCall | None]:
    swallowing = prose = 0
    for marked, count in evidence.of(Marked).items():
        if marked.mark != "#":
            continue
        words = [part for part in marked.rest if part[0].isalpha() or part[0] == "<"]
        rules = sum(_is_rule(word, evidence) for word in words)
        has_sign = any(part in _OF_A_BODY or part[0] == "#" for part in marked.rest)
        is_plain_words = len(words) == len(marked.rest) and all(map(str.islower, words))
        if len(words) > 1 and 3 * rules < len(words) and is_plain_words:
            prose += count
        elif rules or has_sign or (marked.begins and marked.rest):
            swallowing += count
    if swallowing > prose:
        is_sure = swallowing > 2 * prose + 1 and not _is_one_word(evidence)
        is_sure = is_sure and not any(map(_begins_a_list, evidence.of(Marked)))
        return "#", None if is_sure else CloseCall("hash-as-action", "#")
    return "none", CloseCall("hash-as-comment", "#") if swallowing else None


def _begins_a_list(marked: Marked) -> bool:
    """In `#left | #right`, actions would leave two empty alternatives."""
    return marked.begins and marked.rest[:1] == ("|",) and "".join(marked.rest[1:2])[:1] == "#"


def _is_one_word(evidence: Evidence) -> bool:
    """A file whose only marked word is `#END` may have that as a terminal."""
    words = {f"#{marked.word}" for marked in evidence.of(Marked)}
    words.update(part for marked in evidence.of(Marked) for part in marked.rest if part[0] == "#")
    return len(words) == 1


def _at_signs(evidence: Evidence) -> tuple[Actions, CloseCall | None]:
    """`@media` and `@import` begin their alternatives. Actions stand anywhere, and often last."""
    marks = [(m, count) for m, count in evidence.of(Marked).items() if m.mark == "@"]
    later = sum(count for marked, count in marks if not marked.begins)
    last = sum(count for marked, count in marks if not marked.begins and not marked.rest)
    if (last and len(marks) > 1) or last > 1:
        return "@", None if later > 2 else CloseCall("at-as-action", "@")
    return "none", CloseCall("at-as-terminal", "@") if later else None


def _braces(evidence: Evidence) -> tuple[Actions, CloseCall | None]:
    code = symbols = others = 0
    for braced, count in evidence.of(Braced).items():
        has_rule = any(_is_rule(word, evidence) for word in braced.words)
        if braced.is_like_code and not has_rule:
            code += count
        elif braced.is_like_code:
            symbols += count  # `{ print(Expr) }` is a block.
        elif has_rule:
            others += count
    if code > symbols:
        close_call = CloseCall("braces-as-action", "{") if code < 2 * symbols + 2 else None
        return "{code}" if others else "{}", close_call
    return "none", CloseCall("braces-as-symbols", "{") if code else None
