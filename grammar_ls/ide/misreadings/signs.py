"""Signs that no author is likely to have meant as terminals."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from unicodedata import category, normalize

from grammar_ls.ide.misreadings import MOST_RULES_SEARCHED
from grammar_ls.ide.misreadings.placing import at_first_use, bare_terminals
from grammar_ls.model.grammar import Nonterminal
from grammar_ls.model.source import Source
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.rules import is_terminal, terminal, text_of
from grammar_ls.syntax.tree import Problem, Span, SymbolNode, walk

_OPERATOR = regex(
    r"[-+*/%&|^~!<>=:.?@$]=?|([-+*/&|<>=:.?@$!%^~])\1{1,2}=?|[<>=!:.-]{2,3}|[<?/%*][<>?/%*]"
)
_WORDS_FOR_BRACKETS = {
    "(": ("LP", "LPAREN", "LPAR", "LPARENT", "LEFT_PAREN", "OPEN_PAREN"),
    "[": ("LBRACKET", "LSQUARE", "LBRACK", "LEFT_BRACKET"),
    "{": ("LBRACE", "LCURLY", "LEFT_BRACE"),
}
_CAPITAL = regex("[A-Z]'*")
_FEWEST_NAMED_TERMINALS = 10
_FEWEST_QUOTED_SIGNS = 4
_QUOTED_FOR_A_BARE_SIGN = 3


def odd_signs(source: Source) -> Iterator[tuple[str, Problem]]:
    """Each doubt with the rule that it is about."""
    signs = [symbol for symbol in bare_terminals(source) if _is_sign(text_of(symbol))]
    yield from _garbled_signs(source, signs)
    yield from _broken_angles(source, signs)
    if not source.tree.stated.notation:
        yield from _few_bare_signs(source, signs)
        yield from _other_bar(source)
        yield from _punctuation_as_a_bar(source)
        yield from _among_named_signs(source, signs)
        yield from _optional_phrases(source, signs)
    yield from _arrow_after_a_capital(source, signs)
    yield from _bracket_in_two_ways(source)


def _garbled_signs(source: Source, signs: list[str]) -> Iterator[tuple[str, Problem]]:
    if not signs or quotes_its_signs(source):  # There, any bare sign raises a doubt.
        return
    for symbol in signs:
        if _is_garble(text_of(symbol)):
            yield at_first_use(source, symbol, "odd-sign", (text_of(symbol),))
    if source.tree.style.notation != "bnf":
        return
    for opener, closer in p.BRACKETS.items():
        for one, other in (opener, closer), (closer, opener):
            if terminal(one) in signs and terminal(other) not in source.spellings:
                yield at_first_use(source, terminal(one), "lone-bracket", (one, other))


def _broken_angles(source: Source, signs: list[str]) -> Iterator[tuple[str, Problem]]:
    """`<item` or `item>`, in a file that has its names in angles."""
    if not source.tree.style.angles or {"'<'", "'>'"}.isdisjoint(signs):
        return
    tree = source.tree
    for name in dict.fromkeys(source.users("'<'") + source.users("'>'")):
        for definition in tree.rules[name]:
            for one, other in pairwise(tree.blocks[tree.block_index[definition]].tokens):
                angle, word = (one, other) if one.text == "<" else (other, one)
                is_pair = one.text == "<" or other.text == ">"
                if is_pair and word.kind == "name" and word.text in tree.scope.names:
                    span = tree.span(definition, angle)
                    yield name, Problem("broken-angles", *span, (word.text,))


def _few_bare_signs(source: Source, signs: list[str]) -> Iterator[tuple[str, Problem]]:
    """A file that quotes nearly all its terminals has other uses for the signs that it does not."""
    signs = [sign for sign in signs if text_of(sign) not in p.END_SIGNS]
    if not signs or quotes_its_signs(source):  # There, any bare sign raises a doubt.
        return
    quoted = [t for t in source.grammar.terminals if source.spellings[t][0] in p.QUOTES]
    has_quoted_signs = any(_is_sign(text_of(symbol)) for symbol in quoted)
    if has_quoted_signs and len(quoted) >= _QUOTED_FOR_A_BARE_SIGN * max(2, len(signs)):
        yield at_first_use(source, signs[0], "stray-sign", (text_of(signs[0]),))


def _among_named_signs(source: Source, signs: list[str]) -> Iterator[tuple[str, Problem]]:
    """The only signs of a file that has words for the rest: a rule's `;`, or those of `(MINUS)`."""
    if signs not in (["';'"], ["'('", "')'"]):
        return
    bodies = [body for rule in source.grammar.rules.values() for body in rule.bodies]
    uses = [body[body.index(signs[0]) + 1 :] for body in bodies if signs[0] in body]
    if len(signs) == 1:
        is_odd = uses == [()] and len(source.grammar.terminals) > _FEWEST_NAMED_TERMINALS
    else:
        is_odd = source.tree.style.groups and any(map(_closes_one_terminal, uses))
    if is_odd:
        yield at_first_use(source, signs[0], "only-sign", (text_of(signs[0]),))


def _optional_phrases(source: Source, signs: list[str]) -> Iterator[tuple[str, Problem]]:
    """Linguists put what may be left out in parentheses: `NP -> (Det) N`."""
    if "'('" in signs and "NP" in source.grammar.rules:
        yield at_first_use(source, "'('", "parentheses-as-terminals", ())


def _arrow_after_a_capital(source: Source, signs: list[str]) -> Iterator[tuple[str, Problem]]:
    """`S -> aA A -> b`, where `A` has no rule of its own."""
    for arrow in (sign for sign in signs if text_of(sign) in p.PLAIN_ARROWS):
        for name in source.users(arrow):
            for body in source.grammar.rules[name].bodies:
                for head, following in pairwise(body):
                    is_capital = is_terminal(head) and _CAPITAL.fullmatch(text_of(head))
                    if following == arrow and is_capital:
                        yield at_first_use(source, arrow, "rule-in-rule", (text_of(head),))
                        return


def _closes_one_terminal(rest: tuple[str, ...]) -> bool:
    return rest[1:2] == ("')'",) and is_terminal(rest[0])


def _bracket_in_two_ways(source: Source) -> Iterator[tuple[str, Problem]]:
    """A bare `(` is a terminal, in a file that also has `'('` or `LPAREN` for that."""
    tree, first = source.tree, source.spellings
    if tree.style.notation != "bnf" or tree.stated.notation or tree.stated.brackets is not None:
        return
    if len(tree.rules) > MOST_RULES_SEARCHED or source.broken:
        return
    for opener, words in _WORDS_FOR_BRACKETS.items():
        symbol = terminal(opener)
        if symbol not in first:
            continue
        others = [word for word in words if terminal(word) in first]
        if others or f"'{opener}'" in tree.text or f'"{opener}"' in tree.text:
            uses = _first_of_each_spelling(source, symbol)
            others += [spelling for spelling in uses if spelling != opener]
            if others and opener in uses:
                name, span = uses[opener]
                yield name, Problem("bracket-in-two-ways", *span, (opener, others[0]))


def _first_of_each_spelling(source: Source, symbol: str) -> dict[str, tuple[str, Span]]:
    tree, uses = source.tree, dict[str, tuple[str, Span]]()
    for name in source.users(symbol):
        for definition in tree.rules[name]:
            for node in walk(definition.nodes):
                if isinstance(node, SymbolNode) and node.symbol == symbol:
                    uses.setdefault(node.text, (name, tree.span(definition, node)))
    return uses


def _other_bar(source: Source) -> Iterator[tuple[str, Problem]]:
    """A sign that some write for a choice, in a file that has no other way to write one."""
    tree, rules = source.tree, source.grammar.rules.values()
    for sign in p.OTHER_BARS:
        if source.spellings.get(terminal(sign)) != sign:
            continue
        if tree.style.notation == "letters" and sign == "/":
            has_choices = any(len(definition.nodes) > 1 for definition in tree.block_index)
            has_choices = has_choices or any(map(_divides, rules))
        else:
            has_choices = any(len(rule.written) > 1 for rule in rules)
            has_choices = has_choices or len(source.users(terminal(sign))) < 2
        if not has_choices:
            yield at_first_use(source, terminal(sign), "slash-as-terminal", (sign,))


def _punctuation_as_a_bar(source: Source) -> Iterator[tuple[str, Problem]]:
    """`Noun -> cat, dog`, in a file where no rule has a choice, an option or a loop."""
    rules = source.grammar.rules.values()
    if source.tree.stated.choice is not None or any(len(rule.bodies) > 1 for rule in rules):
        return
    for sign in ",;":
        symbol = terminal(sign)
        users = [rule.bodies[0] for rule in rules if symbol in rule.terminals]
        is_between = all(symbol not in (body[0], body[-1]) and "'('" not in body for body in users)
        if len(users) > 1 and is_between and source.spellings[symbol] == sign:
            yield at_first_use(source, symbol, "slash-as-terminal", (sign,))


def _divides(rule: Nonterminal) -> bool:
    """It has `/` as an alternative, or `E/E` beside `E*E`."""
    with_slash = (body for body in rule.bodies if "'/'" in body)
    products = (tuple("'*'" if s == "'/'" else s for s in body) for body in with_slash)
    return ("'/'",) in rule.bodies or any(body in rule.bodies for body in products)


def quotes_its_signs(source: Source) -> bool:
    """Whether a bare sign in this file is an exception."""
    style = source.tree.style
    if style.notation != "ebnf" or style.bare_signs:
        return False
    signs = [symbol for symbol in source.grammar.terminals if _is_sign(text_of(symbol))]
    return sum(source.spellings[sign][0] in p.QUOTES for sign in signs) >= _FEWEST_QUOTED_SIGNS


@lru_cache(4096)
def _is_sign(text: str) -> bool:
    return not any(character.isalnum() or character == "_" for character in text)


@lru_cache(1024)
def _is_garble(sign: str) -> bool:
    """An escape, punctuation of prose, or signs that have run together."""
    if sign in ("***", "´"):
        return True
    if not sign.isascii():
        is_wide = normalize("NFKC", sign).isascii()
        return category(sign[0]) == "Po" and not is_wide and sign not in "·•¶§"
    return len(sign) > 1 and "|" not in sign and not _OPERATOR.fullmatch(sign)
