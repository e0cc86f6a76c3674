"""The last line of defence: what an edited text must be before anyone sees it.

The proofs lie in the rewrites. These checks turn a fault in one of them into a refusal.
"""

from collections import Counter
from collections.abc import Mapping
from contextlib import suppress

from grammar_ls.analysis.verdict import Analysis
from grammar_ls.model.alternative import annotated, precedence_of
from grammar_ls.model.source import Source
from grammar_ls.parsing.comparison import Effort, compare
from grammar_ls.parsing.lexer import BadPattern
from grammar_ls.parsing.parser import PATTERN_SECONDS_FOR_AN_EXAMPLE, STEPS_FOR_AN_EXAMPLE, Parser
from grammar_ls.support.limits import LimitExceeded
from grammar_ls.support.refusal import Refusal
from grammar_ls.syntax.rules import Alternatives
from grammar_ls.syntax.tree import Block, Tree

_MOST_PRODUCTIONS = 5000
_SHORT_LENGTH, _SHORT_STEPS = 6, 3000
_MOST_PARSE_STEPS, _PARSE_STEPS_FOR_A_PRODUCTION = 20_000, 40
_RANDOM_SENTENCES = 3


def require_writable(source: Source) -> None:
    if other := source.read_only_format:
        raise Refusal(f"{other} is not rewritten; convert it to a .grammar file first")


def reads_back(old: Source, new: Source, changes: Mapping[str, Alternatives | None]) -> bool:
    """Whether `new` has the rules of `old` with these changes, and all its comments and stray text.

    A rule that is to be gone has nothing for its alternatives.
    """
    names = {name for name in {*old.grammar.names, *changes} if changes.get(name, ()) is not None}
    if (new.grammar.starts, new.broken, set(new.grammar.names)) != (
        old.grammar.starts,
        old.broken,
        names,
    ):
        return False
    for name in names:
        is_untouched = name not in changes and new.nonterminals(name) is old.nonterminals(name)
        if not is_untouched and not _is_read_as(
            new, name, changes.get(name) or annotated(old, name)
        ):
            return False
    return (
        new.tree.scope.lexical == old.tree.scope.lexical
        and _keeps_comments(old.tree, new.tree)
        and _strays(old.tree) == _strays(new.tree)
    )


def _is_read_as(source: Source, name: str, meant: Alternatives) -> bool:
    """An alternative whose text is kept may keep a `%prec` that has done its work."""
    read = annotated(source, name)
    return read == meant and all(
        precedence_of(wanted) in (None, precedence_of(found))
        for found, wanted in zip(read, meant, strict=True)
    )


def _keeps_comments(old: Tree, new: Tree) -> bool:
    """In Markdown with no fences, a comment that is left by itself is read as prose."""
    kept = set(old.blocks).intersection(new.blocks)
    lost = _comments(old, kept) - _comments(new, kept)
    if new.markup is None:
        return not lost
    return all(new.text.count(comment) >= old.text.count(comment) for comment in lost)


def _comments(tree: Tree, kept: set[Block]) -> Counter[str]:
    """Of the blocks that are not `kept`."""
    tokens = (token for block in tree.blocks if block not in kept for token in block.tokens)
    return Counter(token.text.rstrip() for token in tokens if token.kind == "comment")


def _strays(tree: Tree) -> str:
    """Without comments: two strays become one, with those between them, if a rule goes."""
    found: list[str] = []
    for block in tree.blocks:
        for start, end in block.strays:
            tokens = block.tokens[block.token_index(start) : block.token_index(end)]
            found += [token.text for token in tokens if token.kind != "comment"]
    return "".join(word for text in found for word in text.split())


def require_same_language(old: Source, new: Source, may_shrink: bool) -> None:
    """As far as a moment's work by `compare` goes."""
    productions = sum(len(rule.bodies) for rule in new.grammar.rules.values())
    if productions > _MOST_PRODUCTIONS:
        return
    steps = min(_MOST_PARSE_STEPS, _PARSE_STEPS_FOR_A_PRODUCTION * productions)
    effort = Effort(
        _SHORT_LENGTH, _SHORT_STEPS, parse_steps=steps, random_sentences=_RANDOM_SENTENCES
    )
    for start in old.grammar.starts:
        found = compare(old.grammar, new.grammar, (start, start), effort, may_shrink)
        if found.sentence is not None:
            raise Refusal(
                "this would change the language, which is a fault in grammar-ls; please report it"
            )


def require_passing_examples(old: Source, new: Source) -> None:
    """A rule that no sentence uses can still matter: its terminals are the lexer's keywords."""
    examples = old.declarations.examples
    if not examples:
        return
    before, after = (Parser(Analysis(s.grammar), s.declarations.patterns) for s in (old, new))
    limits = STEPS_FOR_AN_EXAMPLE, PATTERN_SECONDS_FOR_AN_EXAMPLE
    with suppress(LimitExceeded, BadPattern):
        for example in examples:
            fails = after.parse_plainly(example.text, *limits).accepted != example.accept
            if fails and before.parse_plainly(example.text, *limits).accepted == example.accept:
                directive = "%accept" if example.accept else "%reject"
                raise Refusal(f"the example `{directive} {example.text}` would then fail")
