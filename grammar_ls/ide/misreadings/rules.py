"""Rules whose shape or place in the grammar suggests that they were not read as meant."""

from collections.abc import Iterator
from itertools import islice, pairwise

from grammar_ls.analysis.useless import unproductive_causes
from grammar_ls.analysis.verdict import Analysis
from grammar_ls.ide.misreadings import MOST_RULES_SEARCHED
from grammar_ls.ide.misreadings.start import likely_root
from grammar_ls.ide.occurrences import lexical_body, symbol_of_rule
from grammar_ls.model.source import Source
from grammar_ls.support.graphs import components, is_cycle, reachable
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.rules import terminal, text_of
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import Definition, Problem, Tree
from grammar_ls.syntax.words import CHARACTERS, QUANTIFIERS

_KEYWORD = regex(r"""['"][^\W\d]{2,}['"]""")
_RULES_FOR_A_RESTATED_ONE = 12
_FEWEST_RULES_WITH_A_SIGN = 6
_MOST_RULES_LOST = _FEWEST_RULES_WITH_COMMAS = 3


def odd_rules(source: Source, analysis: Analysis) -> Iterator[tuple[str, Problem]]:
    """Each doubt with the rule that it is about."""
    yield from _merged_versions(source)
    yield from _lexical_root(source, analysis)
    yield from _lexical_with_rules(source)
    yield from _lost_rules(source, analysis)
    yield from _endless_in_brackets(source, analysis)
    yield from _endless_keyword(source, analysis)
    if not source.tree.stated.notation:
        yield from _commas_after_rules(source)


def _merged_versions(source: Source) -> Iterator[tuple[str, Problem]]:
    """Rules that are written out again further down, as after a rewrite by hand."""
    tree, again = source.tree, []
    if len(tree.rules) == len(tree.block_index) or tree.stated.version == 0:
        return
    # Where heads are never repeated to add an alternative, any that is repeated begins anew.
    repeats = len(tree.block_index) - len(tree.rules)
    is_any_anew = repeats == len(tree.contents.scattered) and _mostly_has_bars(tree)
    for name in tree.contents.scattered:
        if definition := tree.rules[name][1] if is_any_anew else _restatement(tree, name):
            again.append(definition)
    starts_again = any(definition.name == source.grammar.names[0] for definition in again)
    are_many = _RULES_FOR_A_RESTATED_ONE * len(again) > len(tree.rules)
    is_much = len(again) > 1 and (starts_again or are_many)
    is_in_prose = p.HIDDEN in tree.markup.code if tree.markup else False
    is_corrected = is_any_anew and any(_begins_alike(*tree.rules[d.name]) for d in again)
    if is_much or is_corrected or (again and is_in_prose):
        first = min(again, key=tree.block_index.__getitem__)
        span = tree.span(first, first.head)
        yield first.name, Problem("merged-versions", *span, (first.head.text,))


def _mostly_has_bars(tree: Tree) -> bool:
    """It has more rules that part their alternatives so than rules with a repeated head."""
    with_bars = sum(len(definition.nodes) > 1 for definition in tree.block_index)
    return with_bars > len(tree.contents.scattered)


def _begins_alike(before: Definition, after: Definition) -> bool:
    """The second has a choice, with an alternative of the first or just its opening symbol."""
    known = {*before.alternatives, *(alternative[:1] for alternative in before.alternatives)}
    return len(after.nodes) > 1 and not known.isdisjoint(after.alternatives)


def _restatement(tree: Tree, name: str) -> Definition | None:
    """With one alternative to a head, a rule may well go on further down, unless it repeats one."""
    seen = set()
    for before, after in pairwise(tree.rules[name]):
        seen.add(before.alternatives)
        is_apart = tree.block_index[after] > tree.block_index[before] + 1
        has_bars = max(len(before.nodes), len(after.nodes)) > 1
        if is_apart and (has_bars or after.alternatives in seen):
            return after
    return None


def _lexical_root(source: Source, analysis: Analysis) -> Iterator[tuple[str, Problem]]:
    """As `file = { item }, ? end of input ?`, which leaves another rule as the start symbol."""
    tree, rules = source.tree, source.grammar.rules
    if source.declarations.starts or len(tree.rules) > MOST_RULES_SEARCHED:
        return
    for name in sorted(tree.scope.lexical):
        head = tree.rules[name][0]
        used = rules.keys() & tree.blocks[tree.block_index[head]].words
        if not used or symbol_of_rule(tree, name) in source.spellings:
            continue
        reached = reachable(used, lambda user: rules[user].uses)
        is_first = head is next(iter(tree.block_index))
        is_ahead = is_first or len(reached) > len(analysis.reachable)
        if is_ahead and len(reached) > 1 and 3 * len(reached) > len(rules):
            yield name, Problem("lexical-root", *tree.span(head, head.head), (head.head.text,))


def _lexical_with_rules(source: Source) -> Iterator[tuple[str, Problem]]:
    """`"struct" [A-Z]+ "{" field* "}"` is syntax, though it has a class in it."""
    tree, rules = source.tree, source.grammar.rules
    if len(tree.rules) > MOST_RULES_SEARCHED:
        return
    for name in sorted(tree.scope.lexical):
        head = tree.rules[name][0]
        block = tree.blocks[tree.block_index[head]]
        used = sorted(rules.keys() & block.words)
        if used and any(_KEYWORD.fullmatch(token.text) for token in lexical_body(block, head)):
            below = reachable(used, lambda user: rules[user].uses)
            if any(_KEYWORD.fullmatch(t) for rule in below for t in rules[rule].terminals):
                details = (head.head.text, source.spell(used[0]))
                yield name, Problem("lexical-with-rules", *tree.span(head, head.head), details)


def _lost_rules(source: Source, analysis: Analysis) -> Iterator[tuple[str, Problem]]:
    """The first rule leads to few of the others, and none of those is plainly the root."""
    rules, names = source.grammar.rules, source.grammar.names
    if source.declarations.starts or source.broken or 3 * len(analysis.reachable) > 2 * len(rules):
        return
    causes = analysis.unreachable(source.used_by_lexical_rules)
    lost = sum(1 + len(cause.below) for cause in causes)
    if lost > _MOST_RULES_LOST and 2 * lost > len(names) and not likely_root(analysis, causes):
        first = source.tree.rules[names[0]][0]
        details = (first.head.text, f"{lost} of the {len(names)}")
        yield first.name, Problem("lost-rules", *source.tree.span(first, first.head), details)


def _endless_in_brackets(source: Source, analysis: Analysis) -> Iterator[tuple[str, Problem]]:
    """`text -> char [ text ]` derives nothing, unless its brackets make an option."""
    rules, tree = source.grammar.rules, source.tree
    if len(analysis.productive) == len(rules) or tree.stated.brackets is not None:
        return
    if tree.stated.notation or tree.style.brackets or source.broken:
        return
    for name, *_ in unproductive_causes(analysis):
        for opener in "[{":
            opens, closes = terminal(opener), terminal(p.BRACKETS[opener])
            if source.spellings.get(opens) != opener:
                continue
            for body in rules[name].bodies:
                if opens in body and closes in body:
                    outside = body[: body.index(opens)] + body[body.index(closes) :]
                    if analysis.productive.issuperset(s for s in outside if s in rules):
                        details = (opener + p.BRACKETS[opener],)
                        yield name, Problem("brackets-as-terminals", *source.span(name), details)


def _endless_keyword(source: Source, analysis: Analysis) -> Iterator[tuple[str, Problem]]:
    """`IF_KW -> if` derives nothing beside the rule `if`, as that begins with `IF_KW`."""
    rules = source.grammar.rules
    if len(analysis.productive) == len(rules) or source.tree.style.angles or source.broken:
        return
    for name in (name for cause in unproductive_causes(analysis) for name in cause):
        first, *others = rules[name].bodies
        is_one_word = not others and len(first) == 1 and first[0] in rules and first[0] != name
        if is_one_word and len(first[0]) > 1 and first[0] in name.lower().split("_"):
            yield name, Problem("keyword-as-rule", *source.alternative_span(name, 0), first)


def _commas_after_rules(source: Source) -> Iterator[tuple[str, Problem]]:
    tree = source.tree
    is_a_sentence = len(tree.block_index) > 1 and tree.text[-9:].rstrip().endswith(".")
    if len(tree.block_index) < _FEWEST_RULES_WITH_COMMAS and not is_a_sentence:
        return
    but_the_last = islice(tree.block_index, len(tree.block_index) - 1)
    first = next(iter(tree.block_index))
    end = tree.span(first).end
    sign = tree.text[end - 1]
    is_a_habit = len(tree.block_index) >= _FEWEST_RULES_WITH_A_SIGN and sign in "@!~&%"
    if sign != "," and not is_a_habit:
        return
    if all(tree.text[tree.span(definition).end - 1] == sign for definition in but_the_last):
        yield first.name, Problem("comma-after-rules", end - 1, end, (sign,))


def _after_prose(body: list[Token]) -> list[Token]:
    """Without the `? prose ?` that it may begin with."""
    marks = [i for i, token in enumerate(body) if "?" in token.text and token.kind != "string"]
    if not marks or marks[0] > 0:
        return body
    return body[marks[1] + 1 :] if len(marks) > 1 else []


def recursive_lexical_rules(source: Source) -> Iterator[tuple[str, Problem]]:
    """A token does not nest, so such a rule was probably meant to be analysed."""
    tree, graph = source.tree, dict[str, list[str]]()

    def uses(name: str) -> list[str]:
        if name in tree.scope.lexical:
            bodies = (lexical_body(tree.blocks[tree.block_index[d]], d) for d in tree.rules[name])
            tokens = (token for body in bodies for token in _after_prose(body))
            words = [p.name_of(token.text) for token in tokens if token.kind == "name"]
            if not QUANTIFIERS.isdisjoint(words):  # `character ::= any character`
                words = [word for word in words if word not in CHARACTERS]
        else:
            parts = source.nonterminals(name)
            words = [text_of(s) for part in parts for s in part.uses + part.terminals]
        graph[name] = [word for word in words if word in tree.scope.names]
        return graph[name]

    reachable(tree.scope.lexical, uses)
    cycles = (c for c in components(graph) if is_cycle(graph, c))
    for name in sorted(tree.scope.lexical.intersection(n for cycle in cycles for n in cycle)):
        head = tree.rules[name][0]
        yield name, Problem("recursive-lexical", *tree.span(head, head.head), (head.head.text,))
