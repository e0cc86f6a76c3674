"""The doubts about a reading that only the whole file can raise. Each is raised once."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from grammar_ls.analysis.verdict import Analysis
from grammar_ls.ide.occurrences import first_use, lexical_body
from grammar_ls.model.source import Source
from grammar_ls.model.token_classes import usual_pattern
from grammar_ls.support.graphs import components, reachable
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.rules import is_terminal, terminal, text_of
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import Block, CloseCall, Definition, Problem, Tree

_WORD = regex(r"(?<![a-z])(?:[a-z]{4,}|if(?![a-z]))")
_LETTER_NAME = regex(r"[A-Z]\d?'*")
_GLUED_PART = regex(r"[A-Z]\d?'*|id|num|.")
_SETTLED_BY_A_NOTATION = ("terminal-as-operator", "operator-as-terminal", "comma-as-terminal")
_MOST_RULES_SEARCHED, _RULES_SAMPLED = 500, 24


def file_doubts(source: Source) -> Iterator[tuple[str | None, Problem]]:
    """Each with the rule that it is about."""
    tree = source.tree
    if tree.style.tool:
        return
    yield from _recursive_lexical_rules(source)
    if not source.grammar.rules:
        return
    for close_call in tree.close_calls:
        yield _placed(tree, close_call)
    yield from _merged_versions(source)
    if tree.stated.empty is None and not tree.style.empty:
        yield from _unknown_word_for_empty(source)
    if tree.stated.notation:
        return
    yield from _quoted_rule(source)
    first = source.grammar.names[0]
    if tree.style.notation != "letters":
        yield from _glued_letters(source)
    elif word := _spelled_word(source):
        yield first, Problem("words-as-letters", *source.span(first), (word,))
    elif "'/'" in source.spellings and all(len(d.nodes) < 2 for d in tree.block_index):
        yield _at_first_use(source, "'/'", "slash-as-terminal", ("/",))


def is_settled(doubt: Problem, source: Source, analysis: Analysis) -> bool:
    """Whether a `%notation` line, or the rest of the grammar, answers it."""
    stated = source.tree.stated
    if doubt.kind in stated.kept:
        return True
    if doubt.kind == "empty-token":
        return not _is_required(terminal(doubt.details[0]), source, analysis)
    if doubt.kind == "bare-rule-name":
        head = source.tree.rules[doubt.details[0]][0].head
        return stated.keywords is not None or head.text == doubt.details[0]
    if doubt.kind == "comment-as-terminal":
        return stated.comments is not None
    return doubt.kind in _SETTLED_BY_A_NOTATION and stated.notation is not None


def _is_required(token: str, source: Source, analysis: Analysis) -> bool:
    """Whether any use of a token is more than an option or a loop of just that token."""
    for owner in source.users(token):
        for rule in source.nonterminals(owner):
            is_optional = rule.kind in ("option", "loop") and rule.written == ((token,),)
            if token in rule.terminals and rule.name in analysis.reachable and not is_optional:
                return True
    return False


def _placed(tree: Tree, call: CloseCall) -> tuple[str | None, Problem]:
    """At the first token that shows it, or else at the first head."""
    for definition in tree.rules.get(call.rule or "", tree.block_index) if call.sign else ():
        block = tree.blocks[tree.block_index[definition]]
        if call.sign in block.text and (token := _shown_by(block, definition, call)):
            return definition.name, Problem(call.kind, *tree.span(definition, token), call.details)
    first = next(iter(tree.block_index))
    return first.name, Problem(call.kind, *tree.span(first, first.head), call.details)


def _shown_by(block: Block, definition: Definition, call: CloseCall) -> Token | None:
    start, end = definition.arrow.end, p.line_end(block.text, definition.end)
    tokens = block.tokens[block.token_index(start) : block.token_index(end)]
    if call.sign == "|":
        return next((token for token in tokens[:1] if token.kind == "bar"), None)
    if call.rule:  # A sign that stands alone is mostly the last alternative.
        tokens.reverse()
    for token in tokens:
        is_marked = token.kind in ("action", "comment") and token.text[0] == call.sign
        if token.text == call.sign or (is_marked and token.text[1:2] != " "):
            return token
    return None


def _merged_versions(source: Source) -> Iterator[tuple[str, Problem]]:
    """Rules that are written out again further down, as after a rewrite by hand."""
    tree, again = source.tree, []
    if len(tree.rules) == len(tree.block_index) or tree.stated.version == 0:
        return
    for name in tree.contents.scattered:
        for before, after in pairwise(tree.rules[name]):
            is_apart = tree.block_index[after] > tree.block_index[before] + 1
            if is_apart and _restates(before, after, tree):
                again.append(after)
                break
    is_much = len(again) > 1 and 6 * len(again) > len(tree.rules)
    if is_much or (again and tree.markup and tree.markup.pieces):
        first = min(again, key=tree.block_index.__getitem__)
        span = tree.span(first, first.head)
        yield first.name, Problem("merged-versions", *span, (first.head.text,))


def _restates(before: Definition, after: Definition, tree: Tree) -> bool:
    """With one alternative to a head, a rule may well go on further down."""
    if max(len(before.nodes), len(after.nodes)) > 1:
        return True
    return not set(tree.rules[after.name][0].alternatives).isdisjoint(after.alternatives)


def _unknown_word_for_empty(source: Source) -> Iterator[tuple[str, Problem]]:
    """A terminal that is the only way out of several lists, and never stands beside a symbol."""
    rules = source.grammar.rules
    if len(rules) > _MOST_RULES_SEARCHED or any(() in rule.bodies for rule in rules.values()):
        return
    exits: Counter[str] = Counter()
    for name, rule in rules.items():
        ends = [body for body in rule.bodies if name not in body]
        if len(ends) == 1 < len(rule.bodies) and len(ends[0]) == 1 and is_terminal(ends[0][0]):
            exits[ends[0][0]] += 1
    for symbol, count in exits.most_common(1):
        spelling = source.spellings[symbol]
        is_among = any(symbol in b and len(b) > 1 for rule in rules.values() for b in rule.bodies)
        is_word = (len(spelling) > 1 and spelling.isalpha()) or not spelling.isascii()
        if count > 1 and is_word and not is_among and not usual_pattern(spelling):
            yield _at_first_use(source, symbol, "maybe-empty", (spelling,))


def _quoted_rule(source: Source) -> Iterator[tuple[str, Problem]]:
    """In `' Letter '` and `"<letter>"`, the quotes may themselves be the terminals."""
    names = source.tree.scope.names
    for symbol in source.grammar.terminals if len(names) <= _MOST_RULES_SEARCHED else ():
        if symbol[1:2] not in (" ", "<") or source.spellings[symbol][0] not in p.QUOTES:
            continue
        text = text_of(symbol)
        is_padded = text[0] == text[-1] == " "
        for word in text.split() if is_padded or source.tree.style.angles else ():
            if p.name_of(word) in names:
                yield _at_first_use(source, symbol, "quoted-rule", (source.spellings[symbol], word))
                return


def _at_first_use(
    source: Source, symbol: str, kind: str, details: tuple[str, ...]
) -> tuple[str, Problem]:
    use = first_use(source, symbol)
    return use.rule or "", Problem(kind, *use.span, details)


def _spelled_word(source: Source) -> str | None:
    tree = source.tree
    for definition in tree.block_index:
        for word in _WORD.findall(tree.snippet(tree.span(definition))):
            is_run = word in "abcdefghijklmnopqrstuvwxyz" or len(set(word)) < min(len(word), 4)
            if not is_run and word not in p.EMPTY_WORDS:
                return str(word)
    return None


def _glued_letters(source: Source) -> Iterator[tuple[str, Problem]]:
    """`aA` or `TE'`, where one spaced alternative has kept a file from being `letters`."""
    names = source.tree.scope.names
    sample = source.grammar.names[:_RULES_SAMPLED]
    if 4 * sum(not _LETTER_NAME.fullmatch(name) for name in sample) > len(sample):
        return
    for symbol in source.grammar.terminals:
        word = text_of(symbol)
        if source.spellings[symbol][0] in p.QUOTES or symbol in source.declarations.tokens:
            continue
        parts = [
            piece
            for part in _GLUED_PART.findall(word)
            for piece in ([part] if part in names or not part[1:].isdigit() else part)
        ]
        capitals = [part for part in parts if part[0].isupper()]
        is_word = re.search("[a-z]{3}", word.replace("num", "").replace("id", ""))
        if len(parts) > 1 and capitals and names.issuperset(capitals) and not is_word:
            yield _at_first_use(source, symbol, "glued-letters", (word, " ".join(parts)))
            return


def _recursive_lexical_rules(source: Source) -> Iterator[tuple[str, Problem]]:
    """A token does not nest, so such a rule was probably meant to be analysed."""
    tree, graph = source.tree, dict[str, list[str]]()

    def uses(name: str) -> list[str]:
        if name in tree.scope.lexical:
            bodies = (lexical_body(tree.blocks[tree.block_index[d]], d) for d in tree.rules[name])
            tokens = (t for body in bodies if body and body[0].text != "?" for t in body)
            words = [p.name_of(token.text) for token in tokens if token.kind == "name"]
        else:
            parts = source.nonterminals(name)
            words = [text_of(s) for part in parts for s in part.uses + part.terminals]
        graph[name] = [word for word in words if word in tree.scope.names]
        return graph[name]

    reachable(tree.scope.lexical, uses)
    cycles = (c for c in components(graph) if len(c) > 1 or c[0] in graph[c[0]])
    for name in sorted(tree.scope.lexical.intersection(n for cycle in cycles for n in cycle)):
        head = tree.rules[name][0]
        yield name, Problem("recursive-lexical", *tree.span(head, head.head), (head.head.text,))
