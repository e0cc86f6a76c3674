"""Signs that no author is likely to have meant as terminals."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from unicodedata import category, normalize

from grammar_ls.ide.misreadings.placing import at_first_use, bare_terminals
from grammar_ls.model.source import Source
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.rules import is_terminal, terminal, text_of
from grammar_ls.syntax.tree import Problem

_OPERATOR = regex(
    r"[-+*/%&|^~!<>=:.?@$]=?|([-+*/&|<>=:.?@$!%^~])\1{1,2}=?|[<>=!:.-]{2,3}|[<?/%*][<>?/%*]"
)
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
        yield from _among_named_signs(source, signs)
    yield from _arrow_after_a_capital(source, signs)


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
    if signs not in (["';'"], ["':'"], ["'('", "')'"]):
        return
    bodies = [body for rule in source.grammar.rules.values() for body in rule.bodies]
    uses = [body[body.index(signs[0]) + 1 :] for body in bodies if signs[0] in body]
    if signs == ["':'"]:  # A slip in `KEYWORD:if`.
        is_odd = len(uses) == 1 and terminal("LPAREN") in source.spellings
    elif len(signs) == 1:
        is_odd = uses == [()] and len(source.grammar.terminals) > _FEWEST_NAMED_TERMINALS
    else:
        is_odd = source.tree.style.groups and any(map(_closes_one_terminal, uses))
    if is_odd:
        yield at_first_use(source, signs[0], "only-sign", (text_of(signs[0]),))


def _closes_one_terminal(rest: tuple[str, ...]) -> bool:
    return rest[1:2] == ("')'",) and is_terminal(rest[0])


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
