"""Rules in Markdown: in fences, in inline code that begins a line, or as plain paragraphs."""

import html
import re
from collections import Counter
from collections.abc import Iterator

from grammar_ls.dialects.markup.masks import OF_OURS, respelled, rule_paragraphs, showing
from grammar_ls.dialects.markup.selection import Listing, grammar_pieces, one_version
from grammar_ls.dialects.markup.tables import definitions, rule_cells
from grammar_ls.dialects.plain.arrows import own_arrow
from grammar_ls.dialects.plain.split import head_lines
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.tree import CloseCall, Markup, Piece

_LINE_START = r"(?<![^\r\n])"
_MARKER = r"(?:[-*+]|\d{1,9}[.)])[ \t]+"
_FENCE = regex(
    rf"{_LINE_START}(?P<margin>[ \t>]*+(?:{_MARKER})?)(?P<fence>`{{3,}}+|~{{3,}}+)"
    rf"(?P<info>[^`\r\n]*+)(?:\r\n|\r|\n|\Z)"
)
_WITH_BARS_BELOW = r"[^`\r\n]++(?:(?:\r\n|\r|\n)[ \t]*+\|[^`\r\n]*+)++"
_INLINE = regex(
    rf"{_LINE_START}[ \t>]*+(?:{_MARKER})?(?P<ticks>`++)"
    rf"(?P<code>[^\r\n]+?|{_WITH_BARS_BELOW})(?<!`)(?P=ticks)(?!`)"
)
_QUOTE_MARKS = regex(rf"{_LINE_START}[ \t]*>[ \t>]*")
_UNQUOTED = regex(rf"{_LINE_START}[ \t]*+[^\s>]")
_BULLET = regex(rf"{_LINE_START}[ \t>]*+(?:[-*+][ \t]+(?:\[[ xX]\][ \t]+)?)?")
_HEADING = regex(rf"{_LINE_START}(?:[ ]{{0,3}}\#+[ \t](?!grammar-ls:)[^\r\n]*|[-=]{{3,}}(?!\S))")
_MARKED_UP = regex(
    r"\\\[[^\r\n]{1,200}?\\\]|\\[<>|_]|[\w)]\\\*|\S\\[\r\n]|&\w+;"
    r"|<br\s*/?>|\*\*[^\s*]+\*\*|<(?:b|i|u|em|sub)>\S+</|(?<!\S)\*\w+\*(?!\S)"
)
_TICKED = regex(r"`[^`\s]++`")
_TICKED_HEAD = regex(rf"{_LINE_START}[ \t]*+(?:{_MARKER})?({_TICKED.pattern})[ \t]*+(?:->|→|::?=)")
_ANY_BODY = regex(rf"{_LINE_START}[ \t]*+[\w<*][^`\r\n]{{0,60}}?(?:->|→|::=|:|:\*\*)[ \t]*+`")
_BODY_IN_CODE = regex(rf"{_ANY_BODY.pattern}(`*+)([^`\r\n]++)`\1[ \t]*+(?:<br>)?{p.LINE_END}")
_ESCAPED_BRACKET = regex(rf"{p.STRING}|\\(?P<bracket>[\[\]])")
"""Or a string, which keeps its escapes."""
_WORD = regex(r"<br /?>|\S+")
_EMPHASIS = regex(r"(?<![\w\\*])(\*\*|__|\*|_)(?=[^*_])(.+?)(?<!\\)\1(?!\w)")
_EMPHASISED_WORDS = regex(r"(?<![^\s;])\*[^\W_]++(?:[ ][\w'-]++)++\*(?![^\s|])")
_TAGS = regex(r"</?(?:br|b|i|u|em|strong|sub|sup|code|pre|p)\s*/?>|\\\Z")
_HTML_COMMENT = regex(
    rf"{_LINE_START}[ ]{{0,3}}<!--(?s:.*?)(?:-->|\Z)"
    rf"|(?<=[ \t])<!--(?:[ ]++[^\s<>]++){{3,}}?[ ]++-->(?=[ \t]*+{p.LINE_END})"
)
"""One that opens its line, or several words that end one. `<!-- text -->` may be a rule's body."""
_FRONT_MATTER = regex(
    r"---[\r\n]++(?=[ ]*+\w++:\s)(?:(?!---)(?:(?!::=|->|→)[^\r\n|])++[\r\n]++){1,200}+---(?!\S)"
)
"""The YAML at the top of a page, unless it has a bar or an arrow."""
_NOTATION_LINE = regex(rf"{_LINE_START}[ \t>]*%notation[^\r\n]*(?:\r\n|\r|\n)")
_MOST_NESTED = 3
_DIAGRAMS = frozenset({"mermaid", "dot", "graphviz", "plantuml", "puml", "d2"})
"""Their edges look like rules."""


def unwrap(text: str, is_named: bool) -> tuple[Markup, list[CloseCall]] | None:
    """A text that is not named as Markdown is taken for it only if its rules are in code."""
    fences = list(_fences(text, 0, len(text)))
    shown = _without_quote_marks(text, fences)
    outside = showing(text, _between(text, fences))
    if front_matter := _FRONT_MATTER.match(outside):
        outside = showing(outside, [(front_matter.end(), len(outside))])
    if "<!--" in outside:
        outside = _HTML_COMMENT.sub(lambda comment: showing(comment[0], ()), outside)
    inline = [_listing(text, piece) for piece in _inline_code(outside)]
    fenced = [_listing(shown, piece, tag) for piece, tag in fences if tag not in _DIAGRAMS]
    chosen = max(grammar_pieces(fenced), grammar_pieces(inline), key=_rule_count)
    bare = _bare(text, outside)
    if _outweighs(bare.code, chosen):
        return (bare, []) if is_named else None
    if not chosen and not is_named:
        return None
    if not chosen and (cells := rule_cells(outside)):
        return Markup(respelled(cells, _WORD, _unmarked), read_only="a Markdown table"), []
    if not chosen and (cells := definitions(outside)):
        markup = Markup(respelled(cells, _WORD, _unmarked), read_only="a Markdown table")
        return markup, [CloseCall("no-arrows", "")]
    kept, close_calls = one_version(chosen, text)
    pieces = [listing.piece for listing in kept]
    for other in set(chosen).difference(kept):  # It may be the one that says which is meant.
        for line in _NOTATION_LINE.finditer(text, other.piece.start, other.piece.end):
            pieces.append(other.piece._replace(start=line.start(), end=line.end()))
    pieces.sort()
    code = showing(shown, (piece[:2] for piece in pieces))
    if any(piece.ticks and p.LINE_BREAK.search(text, piece.start, piece.end) for piece in pieces):
        return Markup(code, read_only="marked-up rules"), close_calls
    return Markup(code, pieces=tuple(pieces)), close_calls


def _rule_count(listings: list[Listing]) -> int:
    return sum(len(listing.heads) for listing in listings)


def _outweighs(bare: str, chosen: list[Listing]) -> bool:
    """Prose has lines such as `Note: …`, so rules in code count for more."""
    lines = head_lines(bare, own_arrow(bare))
    if any(listing.arrow not in p.WEAK_ARROWS for listing in chosen):
        words = Counter(p.ANY_NAME.findall(bare))
        words.subtract(line.head for line in lines)
        lines = [line for line in lines if line.arrow != ":" or words[line.head] > 0]
    return len(lines) > (3 * _rule_count(chosen) + 2 if chosen else 0)


def _listing(text: str, piece: Piece, tag: str = "") -> Listing:
    return Listing.of(piece, text[piece.start : piece.end], tag)


def _fences(text: str, start: int, end: int, depth: int = 0) -> Iterator[tuple[Piece, str]]:
    """The code in each, and the first word after its opening. One that is not closed runs on."""
    while opening := _FENCE.search(text, start, end):
        following = _FENCE.search(text, opening.end(), end)
        opens_another = following and following["info"].strip()
        if opens_another and opening["info"].strip() in ("markdown", "md"):
            start = opening.end()  # The whole page was pasted with a fence around it.
            continue
        stop = start = end
        for line in _FENCE.finditer(text, opening.end(), end):
            if line["fence"].startswith(opening["fence"]) and not line["info"].strip():
                stop, start = line.span()
                break
        if ">" in opening["margin"] and (left := _UNQUOTED.search(text, opening.end(), stop)):
            stop = start = left.start()  # The fence ends with its quotation.
        has_inner = depth < _MOST_NESTED and _FENCE.search(text, opening.end(), stop)
        if has_inner and len(has_inner["fence"]) < len(opening["fence"]):
            yield from _fences(text, opening.end(), stop, depth + 1)
        else:
            margin = re.sub(r"[^\s>]", " ", opening["margin"])
            tag = "".join(opening["info"].lower().split()[:1])
            yield Piece(opening.end(), stop, margin), tag


def _between(text: str, fences: list[tuple[Piece, str]]) -> Iterator[tuple[int, int]]:
    """The text outside the fences."""
    at = 0
    for piece, _ in fences:
        last = piece.start - (2 if text.endswith("\r\n", 0, piece.start) else 1)
        yield at, max(at, p.line_start(text, last))
        at = p.line_end(text, piece.end)
    yield at, len(text)


def _without_quote_marks(text: str, fences: list[tuple[Piece, str]]) -> str:
    parts, at = [], 0
    for (start, end, margin, _), _ in fences:
        if ">" in margin:
            parts += [text[at:start], respelled(text[start:end], _QUOTE_MARKS, lambda _: "")]
            at = end
    return "".join([*parts, text[at:]])


def _inline_code(text: str) -> Iterator[Piece]:
    for found in _INLINE.finditer(text):
        yield Piece(*found.span("code"), ticks=found["ticks"])


def _bare(text: str, outside: str) -> Markup:
    """Rules as paragraphs or as indented code. With bullets or emphasis they are only read."""
    prose = respelled(outside, _HEADING, lambda _: "")
    plain = respelled(prose, _BULLET, lambda margin: margin if margin.isspace() else "")
    if ticked := set(_TICKED_HEAD.findall(plain)):
        plain = respelled(plain, _TICKED, lambda word: f" {word[1:-1]}" if word in ticked else word)
    if _has_bodies_in_code(plain):
        plain = plain.replace("`", " ")
    if _MARKED_UP.search(plain):
        plain = respelled(plain, _EMPHASISED_WORDS, lambda words: f" {words[1:-1]}")
        plain = respelled(plain, _WORD, _unmarked)
    spans = rule_paragraphs(plain)
    code = showing(plain, spans)
    if any(text[start:end] != code[start:end] for start, end in spans):
        return Markup(code, read_only="marked-up rules")
    pieces = (Piece(start, end, _code_indent(text, start)) for start, end in spans)
    return Markup(code, pieces=tuple(pieces))


def _has_bodies_in_code(text: str) -> bool:
    """Each body is one piece of code. In other files, backticks are the quotes of a terminal."""
    bodies = _BODY_IN_CODE.findall(text)
    several_symbols = [body for _, body in bodies if " " in body.strip()]
    return len(several_symbols) > 1 and 2 * len(bodies) > len(_ANY_BODY.findall(text))


def _code_indent(text: str, start: int) -> str:
    return next((indent for indent in ("    ", "\t") if text.startswith(indent, start)), "")


def _unmarked(word: str) -> str:
    if word[0] in p.QUOTES or OF_OURS.match(word):
        word = _ESCAPED_BRACKET.sub(lambda found: found["bracket"] or found[0], word)
        return word.removesuffix("\\")  # That ends a line.
    word = _EMPHASIS.sub(r"\2", _TAGS.sub("", word))
    word = re.sub(r"&\w+;|&\#\w+;", lambda entity: html.unescape(entity[0]), word)
    return re.sub(r"\\([^\w\s]|_)", r"\1", word)
