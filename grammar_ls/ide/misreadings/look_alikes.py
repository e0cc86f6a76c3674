"""Symbols that look the same, but have letters of two alphabets, as after a switch of keyboard."""

from collections.abc import Iterator

from grammar_ls.ide.misreadings.placing import at_first_use, bare_terminals
from grammar_ls.model.source import Source
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.rules import text_of
from grammar_ls.syntax.tree import Problem

_CYRILLIC, _GREEK = "АВСЕНКМОРТХасеорху", "ΑΒΕΖΗΙΚΜΝΟΡΤΧο"
_ANY = regex(f"[{_CYRILLIC}{_GREEK}]")
_AS_LATIN = str.maketrans(_CYRILLIC + _GREEK, "ABCEHKMOPTXaceopxy" + "ABEZHIKMNOPTXo")
_FEWEST_IN_AN_ALPHABET = 5


def look_alikes(source: Source) -> Iterator[tuple[str, Problem]]:
    """Each doubt with the rule that it is about."""
    if source.tree.text.isascii() or not _ANY.search(source.tree.text):
        return
    bare = bare_terminals(source)
    letters = [word for word in map(text_of, bare) if len(word) == 1 and word.isalpha()]
    lists_an_alphabet = sum(not letter.isascii() for letter in letters) >= _FEWEST_IN_AN_ALPHABET
    seen = {name.translate(_AS_LATIN): name for name in source.grammar.names}
    for symbol in bare:
        word = text_of(symbol)
        other = seen.setdefault(word.translate(_AS_LATIN), word)
        if other != word and not (lists_an_alphabet and word in letters):
            yield at_first_use(source, symbol, "look-alike", (word, other))
