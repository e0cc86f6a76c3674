"""Which of a document's pieces of code are its grammar, and which are another version of it."""

from __future__ import annotations

from collections import Counter
from functools import lru_cache
from typing import NamedTuple

from grammar_ls.dialects.markup.masks import OF_OURS
from grammar_ls.dialects.plain.arrows import Line, is_head, own_arrow, usual_arrow
from grammar_ls.dialects.plain.split import head_lines
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.headers import HEADER
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.tree import CloseCall, Piece

_TAGS = frozenset({"bnf", "ebnf", "grammar", "cfg", "wbnf", "gbnf"})
_COMMENTS = regex(rf"(?:\s++|%{p.REST_OF_LINE}|{p.LINE_COMMENT}|/\*(?s:.*?)\*/|\(\*(?s:.*?)\*\))*+")
_AT_THE_MARGIN = regex(r"(?<![^\r\n])[^\s|#/%]")
_STATED = regex(r"%notation\b[^\r\n`]*\sversion=(all|[1-9][0-9]{0,3})(?![^\s`])")


class Listing(NamedTuple):
    piece: Piece
    code: str
    tag: str
    arrow: str
    heads: tuple[str, ...]
    uses: frozenset[str]
    is_rules: bool
    """It is mostly made of rules."""

    @staticmethod
    def of(piece: Piece, code: str, tag: str) -> Listing:
        return Listing(piece, code, tag, *_outline(code, tag in _TAGS))

    @property
    def weight(self) -> int:
        """How much it looks like a grammar, and not like an example with assignments."""
        weight = len(self.heads) * (5 if self.tag in _TAGS else 1)
        if self.arrow not in p.WEAK_ARROWS:
            return 4 * weight
        factor = 3 if "|" in self.code else 1
        if not self.uses.isdisjoint(self.heads):
            factor += 1
        return factor * weight


@lru_cache(1024)
def _outline(code: str, is_tagged: bool) -> tuple[str, tuple[str, ...], frozenset[str], bool]:
    own = own_arrow(code)
    lines = head_lines(code, own)
    arrow = own or usual_arrow(lines)
    lines = [line for line in lines if is_head(line._replace(is_odd=False), arrow)]
    comments = _COMMENTS.match(code)
    begins_with_a_rule = bool(lines and comments and lines[0].start <= comments.end())
    others = [at for at in _AT_THE_MARGIN.finditer(code) if not HEADER.match(code, at.start())]
    is_mostly_rules = 2 * len(lines) > len(others)
    is_rules = bool(lines) and (is_tagged or begins_with_a_rule or is_mostly_rules)
    is_rules = is_rules and (is_tagged or not _is_a_table(code, lines, arrow))
    heads = tuple(p.name_of(line.head) for line in lines)
    words = Counter(map(p.name_of, p.ANY_NAME.findall(code)))
    uses = (words - Counter(heads)).keys() | {h for h in heads if " " in h and code.count(h) > 1}
    return arrow, heads, frozenset(uses), is_rules


def _is_a_table(code: str, lines: list[Line], arrow: str) -> bool:
    """Most lines have a second arrow, set apart as a column: `<query>  →  parse()  →  line 64`."""
    if arrow not in p.PLAIN_ARROWS:
        return False
    bodies = [code[line.body : p.line_end(code, line.body)] for line in lines]
    with_columns = sum(f"  {arrow} " in body for body in bodies)
    return with_columns > 2 and 2 * with_columns > len(bodies)


def grammar_pieces(listings: list[Listing]) -> list[Listing]:
    """The one that looks most like a grammar, and those that belong with it."""
    if not (with_rules := [listing for listing in listings if listing.is_rules]):
        return []
    weights: Counter[str] = Counter()
    for listing in with_rules:
        weights[listing.arrow] += listing.weight
    arrow = max(weights, key=weights.__getitem__)
    seed = max((c for c in with_rules if c.arrow == arrow), key=lambda c: c.weight)
    chosen = {c for c in with_rules if c.tag in _TAGS or c is seed}
    if arrow not in p.WEAK_ARROWS:
        chosen.update(c for c in with_rules if c.arrow == arrow or c.arrow in p.PLAIN_ARROWS)
    others = [c for c in with_rules if c not in chosen]
    waiting = [c for c in others if c.tag in (seed.tag, "") or c.arrow not in p.WEAK_ARROWS]
    while linked := _linked(waiting, chosen, arrow):
        chosen.update(linked)
        waiting = [listing for listing in waiting if listing not in chosen]
    # A rule that the grammar needs is not skipped for the text around it.
    missing = {word for c in chosen for word in c.uses} - {h for c in chosen for h in c.heads}
    if arrow not in p.WEAK_ARROWS:
        chosen.update(c for c in listings if c.arrow == arrow and missing.intersection(c.heads))
    found: list[Listing] = []
    for before, listing in zip([None, *listings], listings, strict=False):
        goes_on = listing.piece.ticks and listing.code.lstrip().startswith("|")
        if listing in chosen or OF_OURS.match(listing.code) or (goes_on and [before] == found[-1:]):
            found.append(listing)
    return found


def _linked(waiting: list[Listing], chosen: set[Listing], arrow: str) -> list[Listing]:
    """Those that define a name that the grammar uses, or use one of its rules."""
    heads = {head for listing in chosen for head in listing.heads}
    uses = {word for listing in chosen for word in listing.uses}
    return [
        c
        for c in waiting
        if (c.arrow == arrow or c.arrow not in p.WEAK_ARROWS)
        and (not uses.isdisjoint(c.heads) or not heads.isdisjoint(c.uses))
    ]


def one_version(pieces: list[Listing], text: str) -> tuple[list[Listing], list[CloseCall]]:
    """The stated version, or else the first that is not a mere excerpt."""
    versions = _versions(pieces)
    if len(versions) < 2:
        return [piece for version in versions for piece in version], []
    stated = _STATED.search(text)
    if stated and stated[1] == "all":
        return pieces, []
    if stated and int(stated[1]) <= len(versions):
        return versions[int(stated[1]) - 1], []
    sizes = [len({head for piece in version for head in piece.heads}) for version in versions]
    index = next(i for i, size in enumerate(sizes) if 2 * size >= max(sizes))
    return versions[index], [CloseCall("other-versions", "", (str(index + 1), str(len(versions))))]


def _versions(pieces: list[Listing]) -> list[list[Listing]]:
    """A version begins where the first rule, or most of a piece's rules, are defined again."""
    versions: list[list[Listing]] = [[]]
    defined: dict[str, None] = {}
    lines: set[str] = set()
    last = None
    for piece in pieces:
        heads = list(dict.fromkeys(piece.heads))
        again = [head for head in heads if head in defined]
        own_lines = {" ".join(line.split()) for line in p.LINE_BREAK.split(piece.code)} - {""}
        if again and own_lines <= lines and not piece.piece.ticks:
            continue  # It only quotes rules from above.
        goes_on = piece.piece.ticks and heads == [last]
        restarts = bool(again) and heads[0] == next(iter(defined)) and not goes_on
        if restarts or (len(again) > 1 and 2 * len(again) > len(heads)):
            # The directives right above a version are its own.
            directives: list[Listing] = []
            while (
                versions[-1] and OF_OURS.match(versions[-1][-1].code) and not versions[-1][-1].heads
            ):
                directives.insert(0, versions[-1].pop())
            versions.append(directives)
            defined, lines = {}, set()
        versions[-1].append(piece)
        defined.update(dict.fromkeys(heads))
        lines |= own_lines
        last = heads[-1] if heads else last
    return versions
