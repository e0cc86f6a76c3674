"""Which symbol each name and literal of a tool's file stands for.

To us a terminal is its text, so `'id'` and `id` are one. To the tools they are two, while `PLUS`
and its alias `"+"` are one. So a token gets the text by which the rules first mention it, and of
two tokens with one text, the literal keeps it.
"""

import unicodedata
from collections.abc import Callable, Collection, Iterable, Mapping
from typing import NamedTuple

from grammar_ls.dialects.tools.characters import visible
from grammar_ls.syntax.printer import quoted
from grammar_ls.syntax.rules import END, terminal
from grammar_ls.syntax.tokens import Token


class Word(NamedTuple):
    text: str
    """A name, or the characters of a literal."""
    quote: str = ""
    """Nothing for a name."""


class Vocabulary:
    def __init__(
        self,
        word_of: Callable[[Token], Word],
        rules: Collection[str],
        mentions: Iterable[Word],
        aliases: Mapping[Word, Word],
        ends: Collection[Word],
    ) -> None:
        """`aliases` has the name of each literal that has one. `ends` mean the end of input."""
        self.word_of, self.rules, self._aliases = word_of, rules, aliases
        self._first_mentions: dict[Word, Word] = {}
        for word in mentions:
            if word.quote or word.text not in rules:
                self._first_mentions.setdefault(aliases.get(word, word), word)
        self._symbols = dict.fromkeys(ends, END)
        self._words: dict[str, Word] = {}
        self.made_up: list[str] = []
        """The terminals that `fresh` has given."""
        # A character comes before a string, and that before a name.
        for token, word in sorted(self._first_mentions.items(), key=_quote, reverse=True):
            if token not in ends:
                self._symbols[token] = self._claim(token, word)

    def _claim(self, token: Word, word: Word) -> str:
        text = unicodedata.normalize("NFC", "".join(map(visible, word.text)))
        if not text or terminal(text) in self._words:
            if not word.quote:
                text = f"{text}_token"
            elif token.quote:
                text = f"{word.quote}{text}{word.quote}"
            else:
                text, word = token.text, token
        while terminal(text) in self._words:
            text += "_"
        self._words[terminal(text)] = word
        return terminal(text)

    def symbol(self, token: Token) -> str:
        return self.symbol_of(self.word_of(token))

    def symbol_of(self, word: Word) -> str:
        if not word.quote and word.text in self.rules:
            return word.text
        return self._symbols[self._aliases.get(word, word)]

    @property
    def terminals(self) -> list[str]:
        """In the order of their first mentions, without the end of input."""
        symbols = (self._symbols[token] for token in self._first_mentions)
        return [symbol for symbol in symbols if symbol != END]

    @property
    def literals(self) -> dict[str, str]:
        """The characters of each terminal that goes by its literal."""
        return {symbol: word.text for symbol, word in self._words.items() if word.quote}

    def spelling(self, symbol: str) -> str:
        """A terminal as the file would write it."""
        word = self._words[symbol]
        return quoted(symbol[1:-1], word.quote) if word.quote else word.text

    def fresh(self, name: str) -> str:
        """A new terminal, with a name much like `name`."""
        candidate, number = name, 1
        while terminal(candidate) in self._words or candidate in self.rules:
            number += 1
            candidate = f"{name}_{number}"
        self._words[terminal(candidate)] = Word(candidate)
        self.made_up.append(terminal(candidate))
        return terminal(candidate)


def _quote(mention: tuple[Word, Word]) -> str:
    return mention[1].quote
