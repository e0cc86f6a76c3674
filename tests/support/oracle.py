"""Slow, literal answers from the textbook's definitions. It shares no code with the product.

`rules` maps a name to its alternatives. An item is a symbol, or a pair (alternatives, operator).
"""

from functools import cache
from itertools import combinations

END = "$"


def plain(rules):
    """The same grammar with a rule for each group."""
    result = {}

    def symbol(owner, item):
        if isinstance(item, str):
            return item
        alternatives, operator = item
        name = f"{owner}@{len(result)}"
        result[name] = result[name + "!"] = None
        result[name + "!"] = bodies(owner, alternatives)
        once = (name + "!",)
        if operator == "+":
            result[name + "*"] = [(*once, name + "*"), ()]
        ways = {"": [once], "?": [once, ()], "*": [(*once, name), ()], "+": [(*once, name + "*")]}
        result[name] = ways.get(operator) or [once * int(operator)]
        return name

    def bodies(owner, alternatives):
        return [tuple(symbol(owner, item) for item in sequence) for sequence in alternatives]

    for name, alternatives in rules.items():
        result[name] = None
        result[name] = bodies(name, alternatives)
    return result


def fixed_point(names, step):
    values = {name: frozenset() for name in names}
    while True:
        new = {name: frozenset(step(name, values)) for name in names}
        if new == values:
            return values
        values = new


def languages(rules, length):
    """For each rule, every sentence of at most `length` tokens."""
    rules = plain(rules)

    def derive(body, known):
        words = {()}
        for s in body:
            tails = known.get(s, {()} if s == END else {(s,)})
            words = {a + b for a in words for b in tails if len(a) + len(b) <= length}
        return words

    return fixed_point(rules, lambda n, known: set().union(*(derive(b, known) for b in rules[n])))


def language(rules, length, start=None):
    return languages(rules, length)[start or next(iter(rules))]


class Facts:
    """The sets for k tokens of lookahead, as sets of tuples."""

    def __init__(self, rules, k=1):
        self.rules, self.k = plain(rules), k
        self.start = next(iter(rules))
        self.first = fixed_point(
            self.rules,
            lambda n, f: set().union(*(self.first_of(b, {()}, f) for b in self.rules[n])),
        )
        self.follow = fixed_point(self.rules, self._follow)
        self.corners = fixed_point(self.rules, self._corners)

    def first_of(self, body, context=frozenset({()}), first=None):
        words = {()}
        for tails in [(first or self.first).get(s, {(s,)}) for s in body] + [context]:
            full = {w for w in words if len(w) == self.k}
            words = full | {(a + b)[: self.k] for a in words - full for b in tails}
        return words

    def uses(self, name):
        for head, bodies in self.rules.items():
            for body in bodies:
                yield from ((head, body[i + 1 :]) for i, s in enumerate(body) if s == name)

    def _follow(self, name, follow):
        own = {(END,)} if name == self.start else set()
        return own.union(*(self.first_of(rest, follow[head]) for head, rest in self.uses(name)))

    def _corners(self, name, corners):
        for body in self.rules[name]:
            for i, symbol in enumerate(body):
                if symbol in self.rules and () in self.first_of(body[:i]):
                    yield from (symbol, *corners[symbol])

    def is_left_recursive(self, name):
        return name in self.corners[name]

    def clashes(self, name, context):
        sets = [self.first_of(body, context) for body in self.rules[name]]
        return set().union(*(a & b for a, b in combinations(sets, 2)))

    def conflicts(self, owner):
        parts = [name for name in self.rules if name.split("@")[0] == owner]
        return set().union(*(self.clashes(name, self.follow[name]) for name in parts))

    def is_strong(self):
        return not any(
            self.clashes(name, self.follow[name])
            or self.is_left_recursive(name)
            or sum(() in self.first_of(body) for body in bodies) > 1
            for name, bodies in self.rules.items()
        )

    def contexts(self):
        """For each rule, every set of lookaheads that can follow it in one sentential form."""

        def step(name, known):
            if name == self.start:
                yield frozenset({(END,)})
            for head, rest in self.uses(name):
                yield from (frozenset(self.first_of(rest, context)) for context in known[head])

        return fixed_point(self.rules, step)

    def is_ll_k(self):
        if any(map(self.is_left_recursive, self.rules)):
            return False
        return not any(self.clashes(n, c) for n, cs in self.contexts().items() for c in cs)


def count_trees(rules, sentence):
    """How many parse trees a sentence has: 0, 1, or 2 for more than one."""
    rules, counts = plain(rules), {}
    spans = [(i, j) for j in range(len(sentence) + 1) for i in range(j, -1, -1)]

    def ways(body, i, j):
        if not body:
            return int(i == j)
        if body[0] not in rules:
            return ways(body[1:], i + 1, j) if i < j and sentence[i] == body[0] else 0
        heads = ((m, counts.get((body[0], i, m), 0)) for m in range(i, j + 1))
        return sum(count * ways(body[1:], m, j) for m, count in heads if count)

    for i, j in spans:
        changed = True
        while changed:
            new = {(n, i, j): min(2, sum(ways(b, i, j) for b in rules[n])) for n in rules}
            changed = any(counts.get(key, 0) != value for key, value in new.items())
            counts.update(new)
    return counts[next(iter(rules)), 0, len(sentence)]


def is_reduced(rules):
    """Whether every rule is reachable and derives a sentence."""
    rules = plain(rules)
    derives = fixed_point(
        rules, lambda n, known: {1 for b in rules[n] if all(known.get(s, 1) for s in b)}
    )

    @cache
    def within(steps):
        names = within(steps - 1) if steps else {next(iter(rules))}
        return names | {s for n in names for b in rules[n] for s in b if s in rules}

    return all(derives.values()) and len(within(len(rules))) == len(rules)
