"""Random expression grammars with their tables, in our notation and in Bison's."""

from typing import NamedTuple

from tests.support import oracle
from tests.support.bison import Prec

SHAPES = {
    "infix": "E {} E",
    "prefix": "{} E",
    "postfix": "E {}",
    "ternary": "E {} E {}_else E",
    "let": "{} E {}_in E",
    "index": "E {} E {}_end",
}


class Operators(NamedTuple):
    text: str
    bodies: list
    """For Bison: every alternative of E, with no other rule in between."""
    levels: list

    def sentence(self, rng, size):
        form = ["E"]
        for _ in range(size):
            at = rng.choice([i for i, symbol in enumerate(form) if symbol == "E"])
            body = rng.choice([body for body in self.bodies if "E" in body])
            form[at : at + 1] = [symbol for symbol in body if not isinstance(symbol, Prec)]
        return tuple("'n'" if symbol == "E" else symbol for symbol in form)


def random_operators(rng, associativities=("left", "right"), indirect=True):
    """Two infix levels at least. Some operators go through a rule of signs, or their own rule."""
    count = rng.randint(2, 4)
    levels = [(rng.choice(associativities), []) for _ in range(count)]
    kinds = ["infix", "infix", *rng.choices(list(SHAPES), k=rng.randint(0, 4))]
    places = [*rng.sample(range(count), 2), *rng.choices(range(count), k=len(kinds) - 2)]
    bodies, own, signs, others = [("'n'",)], ["n"], [], []
    for number, (kind, place) in enumerate(zip(kinds, places, strict=True)):
        word = f"op_{'abcdef'[number]}"
        text = SHAPES[kind].replace("{}", word)
        body = tuple(symbol if symbol == "E" else f"'{symbol}'" for symbol in text.split())
        tokens = [symbol for symbol in body if symbol != "E"]
        if kind != "let":
            levels[place][1].append(tokens[0])
        if kind in ("ternary", "let") and rng.random() < 0.6:
            rng.choice(levels)[1].append(tokens[-1])
        if number > 1 and body[-1] == "E" and rng.random() < 0.3:
            rng.choice(levels)[1].append(f"'{word}_level'")
            text, body = f"{text} %prec {word}_level", (*body, Prec(f"'{word}_level'"))
        bodies.append(body)
        if indirect and text == f"E {word} E" and rng.random() < 0.3:
            signs.append(word)
        elif indirect and number > 1 and rng.random() < 0.3:
            own.append(f"Form{word[-1].upper()}")
            others.append(f"{own[-1]} -> {text}")
        else:
            own.append(text)
    if signs:
        own.append("E Sign E")
        others.append(f"Sign -> {' | '.join(signs)}")
    rng.shuffle(own)
    levels = [level for level in levels if level[1]]
    lines = [f"%{kind} {' '.join(token[1:-1] for token in tokens)}" for kind, tokens in levels]
    return Operators("\n".join([*lines, f"E -> {' | '.join(own)}", *others, ""]), bodies, levels)


def spans(tree, start=0):
    """The spans of two tokens or more under a tree of (name, children), and where it ends."""
    if isinstance(tree, str):
        return frozenset(), start + 1
    found, end = set(), start
    for child in tree[1]:
        inner, end = spans(child, end)
        found |= inner
    return frozenset(found | ({(start, end)} if end - start > 1 else set())), end


def trees(rules, name, tokens):
    """Up to two trees, for rules with no empty alternative."""
    known = {}

    def of_symbol(symbol, i, j):
        if symbol not in rules:
            return [symbol] if tokens[i:j] == (symbol,) else []
        if (symbol, i, j) not in known:
            known[symbol, i, j] = []
            ways = (children for body in rules[symbol] for children in of_body(body, i, j))
            known[symbol, i, j] = [(symbol, children) for children in ways][:2]
        return known[symbol, i, j]

    def of_body(body, i, j):
        if len(body) == 1:
            return [[tree] for tree in of_symbol(body[0], i, j)]
        return [
            [first, *rest]
            for middle in range(i + 1, j)
            for first in of_symbol(body[0], i, middle)
            for rest in of_body(body[1:], middle, j)
        ]

    return of_symbol(name, 0, len(tokens))


def greedy_parser(rules):
    """Recursive descent that takes an empty alternative only if no other begins with the token."""
    facts = oracle.Facts(rules)

    def parse(tokens):
        rest = list(reversed(tokens))

        def descend(symbol):
            if symbol not in facts.rules:
                assert rest.pop() == symbol
                return symbol
            bodies = facts.rules[symbol]
            begun = [body for body in bodies if rest and (rest[-1],) in facts.first_of(body)]
            (body,) = begun or [body for body in bodies if () in facts.first_of(body)]
            return symbol, [descend(inner) for inner in body]

        tree = descend(facts.start)
        assert not rest
        return tree

    return parse


def operand_ends(tree):
    """For the place of each token, where the symbol after it in the same alternative ends."""
    ends = {}

    def walk(node, at):
        if isinstance(node, str):
            return at + 1
        token_at = None
        for child in node[1]:
            start, at = at, walk(child, at)
            if token_at is not None:
                ends[token_at] = at
            token_at = start if isinstance(child, str) or child[0] == "Sign" else None
        return at

    walk(tree, 0)
    return ends
