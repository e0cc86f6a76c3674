"""Plain rules to a tree. Only the blocks that an edit touches are read again."""

from collections.abc import Sequence
from typing import NamedTuple

from grammar_ls.dialects.plain.arrows import own_arrow
from grammar_ls.dialects.plain.block import read_block
from grammar_ls.dialects.plain.detect import detect, detect_lexis
from grammar_ls.dialects.plain.evidence import gather
from grammar_ls.dialects.plain.facts import Clue, Guess, Head, Stated
from grammar_ls.dialects.plain.split import Lexis, split
from grammar_ls.dialects.plain.survey import Survey, survey
from grammar_ls.syntax.contents import Contents
from grammar_ls.syntax.edit import shared_prefix, shared_suffix
from grammar_ls.syntax.patterns import name_of
from grammar_ls.syntax.rules import token_class
from grammar_ls.syntax.statement import Statement, statement_of
from grammar_ls.syntax.style import Style
from grammar_ls.syntax.tokens import Token, hold_in, tokenize
from grammar_ls.syntax.tree import Block, CloseCall, Scope, Tree

_WIDEST_KEYSTROKE = 20


class _Memo(NamedTuple):
    first: Survey
    """With the usual comments and layout. It shows whether the file has others."""
    final: Survey
    """Mostly the same one."""
    stated: Statement
    lexis_calls: list[CloseCall]
    guess: Guess
    texts: Sequence[str] = ()
    """Of the blocks."""


def read_plain(text: str, previous: Tree | None, suffix: str) -> Tree:
    last = previous.memo if previous and isinstance(previous.memo, _Memo) else None
    scanned: dict[str, list[Token]] = {}
    memo = _surveyed(text, last, scanned)
    style, texts = memo.guess.style, memo.final.split.texts
    if style.notation != "ebnf" and "(*" in text:
        style, texts = _without_parenthesis_comments(memo.final, style)
    texts, contents = texts or [""], None
    if previous and last and previous.style == style:
        if found := _with_same_heads(texts, last.texts, previous, scanned):
            (blocks, contents), scope = found, previous.scope
        else:
            blocks, scope = _read_again(texts, style, previous, scanned)
    else:
        heads = Scope(frozenset(head.name for head in memo.final.evidence.of(Head)), frozenset())
        blocks = _blocks(texts, style, heads, {}, scanned)
        scope = _corrected(blocks, style, heads)
    close_calls = (*memo.lexis_calls, *memo.guess.close_calls)
    memo = memo._replace(texts=texts)
    return Tree(
        text,
        style,
        blocks,
        scope,
        memo.stated,
        memo,
        suffix,
        aliases=_aliases(style, scope),
        close_calls=close_calls,
        known_contents=contents,
    )


def _aliases(style: Style, scope: Scope) -> dict[str, str]:
    names = scope.lexical.intersection(map(name_of, style.classes))
    return {name: token_class(name) for name in names}


def _surveyed(text: str, last: _Memo | None, scanned: dict[str, list[Token]]) -> _Memo:
    """Evidence is weighed again only if it has changed."""
    first = final = survey(text, Lexis(own_arrow(text)), last.first if last else None, scanned)
    if last and first.shows_the_same_as(last.first):
        stated, lexis, lexis_calls = last.stated, last.final.lexis, last.lexis_calls
    else:
        stated = statement_of(fact.word for fact in first.evidence.of(Stated))
        lexis, lexis_calls = detect_lexis(first, stated)
    if lexis != first.lexis:
        scanned.clear()
        final = survey(text, lexis, last.final if last else None, scanned)
    if last and stated == last.stated and final.shows_the_same_as(last.final):
        return _Memo(first, final, stated, lexis_calls, last.guess)
    return _Memo(first, final, stated, lexis_calls, detect(final, stated))


def _without_parenthesis_comments(surveyed: Survey, style: Style) -> tuple[Style, list[str]]:
    """`(* *)` is a comment in `ebnf` alone, so a file that turns out otherwise is split again."""
    texts = split(surveyed.text, surveyed.lexis, parenthesis_comments=False).texts
    facts = (fact for t in texts if "(*" in t for fact in gather(t, surveyed.style, False, {}))
    is_starred = any(fact is Clue.STARRED_GROUP for fact in facts)
    return style._replace(groups=style.notation == "bnf" and (style.groups or is_starred)), texts


def _with_same_heads(
    texts: list[str], old_texts: Sequence[str], previous: Tree, scanned: dict[str, list[Token]]
) -> tuple[list[Block], Contents] | None:
    """Most keystrokes leave every head as it is. Then the other blocks need not be looked at."""
    if len(texts) != len(old_texts):
        return None
    first = shared_prefix(old_texts, texts)
    stop = len(texts) - shared_suffix(old_texts, texts, len(texts) - first)
    old = previous.blocks[first:stop]
    if len(old) > _WIDEST_KEYSTROKE:
        return None
    new = [
        block
        if block.text == text
        else _read(text, scanned, previous.style, previous.scope, block.below_terminals)
        for block, text in zip(old, texts[first:stop], strict=True)
    ]
    contents = previous.contents.with_blocks(first, old, new)
    if contents is None or any(map(_begins_terminals, old + new)):
        return None
    return previous.blocks[:first] + new + previous.blocks[stop:], contents


def _read(
    text: str, scanned: dict[str, list[Token]], style: Style, scope: Scope, below_terminals: bool
) -> Block:
    tokens = scanned.get(text)
    if tokens is None or not hold_in(style, text, tokens):
        tokens = tokenize(text, style)
    return read_block(text, tokens, style, scope, below_terminals)


def _begins_terminals(block: Block) -> bool:
    return block.directive is not None and block.directive.name == "terminals"


def _read_again(
    texts: list[str], style: Style, previous: Tree, scanned: dict[str, list[Token]]
) -> tuple[list[Block], Scope]:
    spare = {block.text: block for block in previous.blocks}
    blocks = _blocks(texts, style, previous.scope, spare, scanned)
    return blocks, _corrected(blocks, style, previous.scope)


def _blocks(
    texts: list[str],
    style: Style,
    scope: Scope,
    spare: dict[str, Block],
    scanned: dict[str, list[Token]],
) -> list[Block]:
    """They are taken out of `spare` where it has them."""
    blocks, below_terminals = [], False
    for text in texts:
        block = spare.get(text)
        if block and block.below_terminals == below_terminals:
            del spare[text]  # Equal texts get blocks of their own.
        else:
            block = _read(text, scanned, style, scope, below_terminals)
        if _begins_terminals(block):
            below_terminals = True
        blocks.append(block)
    return blocks


def _corrected(blocks: list[Block], style: Style, assumed: Scope) -> Scope:
    """The true scope. The blocks that it matters to are read again, in place.

    Which names have rules does not depend on the scope, so one correction is enough.
    """
    scope = _scope_of(blocks)
    changed = (assumed.names ^ scope.names) | (assumed.lexical ^ scope.lexical)
    if not changed:
        return assumed
    for i, block in enumerate(blocks):
        if not changed.isdisjoint(block.words):
            blocks[i] = read_block(block.text, block.tokens, style, scope, block.below_terminals)
    return scope


def _scope_of(blocks: list[Block]) -> Scope:
    definitions = [definition for block in blocks for definition in block.definitions]
    return Scope(
        frozenset([definition.name for definition in definitions]),
        frozenset([definition.name for definition in definitions if definition.lexical]),
    )
