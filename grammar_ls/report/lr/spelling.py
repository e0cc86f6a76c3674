"""Symbols, productions and items as the user writes them."""

from collections import Counter
from collections.abc import Iterable

from grammar_ls.analysis.lr.augmented import Augmented, Item
from grammar_ls.model.source import Source
from grammar_ls.report.columns import printable, subscript

_LONGEST_GROUP = 48


class Spelling:
    """A group is a symbol of its own here, so those that look alike are numbered: `x*₁`, `x*₂`."""

    def __init__(self, source: Source, augmented: Augmented) -> None:
        self._augmented, rules = augmented, augmented.grammar.rules
        self.symbols = {s: source.spell(s) for s in (*augmented.grammar.terminals, *rules)}
        for start, head in zip(augmented.starts, augmented.grammar.starts, strict=True):
            self.symbols[head] = source.spell(start) + head.removeprefix(start)
        groups = [name for name, rule in rules.items() if rule.kind != "rule"]
        for name in groups:
            text = " ".join(self.symbols[name].split())
            half = _LONGEST_GROUP // 2
            is_long = len(text) > _LONGEST_GROUP
            self.symbols[name] = f"{text[:half]}…{text[-half + 1 :]}" if is_long else text
        self.groups = {name: self.symbols[name] for name in groups}
        """Each group's text, without its number."""
        totals, seen = Counter(self.symbols.values()), Counter[str]()
        for name, text in self.groups.items():
            if totals[text] > 1:
                seen[text] += 1
                self.symbols[name] = text + subscript(seen[text])
        self.symbols = {symbol: printable(text) for symbol, text in self.symbols.items()}

    def each(self, symbols: Iterable[str]) -> list[str]:
        return [self.symbols[symbol] for symbol in symbols]

    def terminals(self, bits: int) -> list[str]:
        return self.each(self._augmented.sets.terminals(bits))

    def dotted(self, before: Iterable[str], after: Iterable[str]) -> str:
        return " ".join([*self.each(before), "•", *self.each(after)])

    def production(self, number: int) -> str:
        production = self._augmented.productions[number]
        return f"{self.symbols[production.head]} → {' '.join(self.each(production.body)) or 'ε'}"

    def item(self, item: Item) -> str:
        augmented = self._augmented
        body = self.dotted(augmented.before(item), augmented.after(item))
        return f"{self.symbols[augmented.head(item)]} → {body}"
