"""Plain rules to a tree. Only the blocks that an edit touches are read again."""

from grammar_ls.dialects.plain.block import read_block
from grammar_ls.dialects.plain.detect import detect
from grammar_ls.dialects.plain.evidence import gather
from grammar_ls.dialects.plain.split import split
from grammar_ls.dialects.plain.survey import Survey, survey
from grammar_ls.dialects.unread import unread
from grammar_ls.syntax.style import Style
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import Block, Problem, Scope, Tree


def read_plain(text: str, previous: Tree | None) -> Tree:
    scanned: dict[str, list[Token]] = {}
    last = previous.memo if previous and isinstance(previous.memo, Survey) else None
    surveyed = survey(text, last, scanned)
    (texts, arrow, _), votes = surveyed.split, surveyed.votes
    style = detect(votes, arrow)
    # `(* *)` is a comment in `ebnf` alone, so a file that turns out otherwise is split again.
    if style.notation != "ebnf" and "(*" in text:
        texts = split(text, parenthesis_comments=False).texts
        starred = ("starred group" in gather(t, arrow, False, {}) for t in texts if "(*" in t)
        style = style._replace(groups=style.notation == "bnf" and (style.groups or any(starred)))
    if style.foreign:
        return unread(text, style, Problem("foreign-format", 0, 0, (style.foreign,)))
    if previous and previous.style == style and last:
        scope, spare = previous.scope, {block.text: block for block in previous.blocks}
    else:
        heads = frozenset(vote[5:] for vote in votes if vote.startswith("head "))
        scope, spare = Scope(heads, frozenset()), {}
    scanned = {} if style.notation == "letters" else scanned
    blocks = _blocks(texts or [""], style, scope, spare, scanned)
    # Which names have rules does not depend on the scope, so one correction is enough.
    if (actual := _scope_of(blocks)) != scope:
        changed = (scope.names ^ actual.names) | (scope.lexical ^ actual.lexical)
        scope = actual
        for i, block in enumerate(blocks):
            if not changed.isdisjoint(block.words):
                blocks[i] = read_block(
                    block.text, block.tokens, style, scope, block.below_terminals
                )
    return Tree(text, style, blocks, scope, votes, surveyed)


def _blocks(
    texts: list[str],
    style: Style,
    scope: Scope,
    spare: dict[str, Block],
    scanned: dict[str, list[Token]],
) -> list[Block]:
    blocks, below_terminals = [], False
    for text in texts:
        block = spare.pop(text, None)  # Popped, so that equal texts get blocks of their own.
        if block is None or block.below_terminals != below_terminals:
            block = read_block(text, scanned.get(text), style, scope, below_terminals)
        if block.directive and block.directive.name == "terminals":
            below_terminals = True
        blocks.append(block)
    return blocks


def _scope_of(blocks: list[Block]) -> Scope:
    definitions = [definition for block in blocks for definition in block.definitions]
    return Scope(
        frozenset([definition.name for definition in definitions]),
        frozenset([definition.name for definition in definitions if definition.lexical]),
    )
