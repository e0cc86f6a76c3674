"""Marks and labels beside the alternatives, which are read as their last symbols."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain

from grammar_ls.ide.misreadings import MOST_RULES_SEARCHED
from grammar_ls.ide.misreadings.placing import at_first_use
from grammar_ls.model.source import Source
from grammar_ls.model.token_classes import usual_pattern
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.rules import is_terminal, terminal, text_of
from grammar_ls.syntax.tree import Problem

_GAP = r"(?<=[\w)\]};'\"])(?:[ ]{3}|[ ]*+\t)[ \t]*+"
_SET_APART = regex(rf"{_GAP}(\w++)[ \t]*+({p.LINE_END}|\S)")
_NUMBER = regex("'[0-9]+'")
_FEWEST_IN_A_COLUMN, _FEWEST_NUMBERED_PLACES = 3, 12


def odd_remarks(source: Source) -> Iterator[tuple[str, Problem]]:
    """Each doubt with the rule that it is about."""
    if len(source.tree.rules) > MOST_RULES_SEARCHED or source.broken:
        return
    if source.tree.style.notation != "letters":
        yield from _column_of_marks(source)
        yield from _labels(source)
        yield from _numbered_places(source)


def _column_of_marks(source: Source) -> Iterator[tuple[str, Problem]]:
    """A word such as `DONE`, which mostly ends a line, far from its symbols."""
    text = source.tree.text
    if source.read_only_format or ("   " not in text and "\t" not in text):
        return
    apart = Counter(chain.from_iterable(_set_apart(block.text) for block in source.tree.blocks))
    for (word, following), count in apart.most_common(1):
        if following or 2 * count <= apart.total():  # Such gaps part the symbols of this file.
            continue
        is_bare = source.spellings.get(terminal(word)) == word and not usual_pattern(word)
        if is_bare and count >= _FEWEST_IN_A_COLUMN and 3 * count > 2 * text.count(word):
            yield at_first_use(source, terminal(word), "remark-as-symbols", ())


@lru_cache(2 * MOST_RULES_SEARCHED)
def _set_apart(block: str) -> list[tuple[str, str]]:
    """Each word after a gap, with what follows it. A keystroke changes one block."""
    return _SET_APART.findall(block)


def _numbered_places(source: Source) -> Iterator[tuple[str, Problem]]:
    """Numbers that count up through the file, each before a symbol, as for a table of states."""
    numbers = set(filter(_NUMBER.fullmatch, source.grammar.terminals))
    if len(numbers) < _FEWEST_NUMBERED_PLACES:
        return
    bodies = [body for rule in source.grammar.rules.values() for body in rule.bodies]
    used = [symbol for body in bodies if len(body) > 1 for symbol in body if symbol in numbers]
    is_inside = any(symbol in numbers for body in bodies for symbol in body[1:-1])
    if (
        len(used) == len(set(used)) == len(numbers)
        and is_inside
        and source.spellings[used[0]].isdigit()
    ):
        yield at_first_use(source, used[0], "remark-as-symbols", ())


def _labels(source: Source) -> Iterator[tuple[str, Problem]]:
    """Most alternatives end with a name of their own in parentheses: `Exp -> id (IdExp)`."""
    if source.spellings.get("'('") != "(":
        return
    bodies = [body for rule in source.grammar.rules.values() for body in rule.bodies]
    ends = (body[-2] for body in bodies if len(body) > 3 and body[-3::2] == ("'('", "')'"))
    labels = list(dict.fromkeys(filter(is_terminal, ends)))
    if len(labels) > 1 and 4 * len(labels) >= 3 * len(bodies) and text_of(labels[0])[0].isupper():
        yield at_first_use(source, labels[0], "remark-as-symbols", ())
