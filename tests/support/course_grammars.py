"""Random grammars as a student might write them: up to ten rules, with lists, operators,
directives, comments and `allow`. The text is written without the product."""

from typing import NamedTuple

WORDS = ["list", "item", "value", "block", "entry", "part", "field", "group", "phrase", "unit"]
TOKENS = ['"a"', '"b"', '"c"', '"d"', '"("', '")"', '"+"', '"*"']


class Written(NamedTuple):
    text: str
    comments: list


def course_grammar(rng, actions=False):
    names = WORDS[: rng.randint(3, 10)]
    loops, comments, lines = rng.random() < 0.5, [], []

    def comment():
        comments.append(f"// note {len(comments)}.")
        return comments[-1]

    def symbol(index):
        later = names[index + 1 : index + 4]
        chance = rng.random()
        if chance < 0.06:
            return rng.choice(names)
        return rng.choice(later) if later and chance < 0.5 else rng.choice(TOKENS)

    def alternative(index):
        name, token, inner = names[index], rng.choice(TOKENS), symbol(index)
        shapes = [
            f"{name} {token} {inner}",
            f"{inner} {token} {name}",
            f'"(" {rng.choice(names)} ")"',
            f"{token} {name}",
            f"{name} {token} {name}",
            f"{name} {name}",
            "ε",
            f"{inner} ({token} {inner})*" if loops else f"{inner} {token}",
            f"{inner} ({token} {symbol(index)})?" if loops else inner,
            " ".join(symbol(index) for _ in range(rng.randint(1, 3))),
        ]
        words = rng.choices(shapes, [2, 2, 2, 1, 1, 0.3, 1, 2, 2, 8])[0]
        if actions and words != "ε" and rng.random() < 0.3:
            action = f"@{rng.choice('pq')}"
            words = rng.choice([f"{words} {action}", words.replace(" ", f" {action} ", 1)])
        return words

    lines.append("%notation ebnf actions=@" if actions else "%notation ebnf")
    for token in rng.sample(TOKENS, rng.choice([0, 0, 3, 8])):
        lines.append(f"%{rng.choice(['left', 'right'])} {token}")
    if rng.random() < 0.3:
        lines.append(f"%start {names[0]} {rng.choice(names[1:])}")
    for index, name in enumerate(names):
        # The first alternative makes each rule productive, and the next one reachable.
        base = f"{rng.choice(TOKENS)} " * (rng.random() < 0.5) + (names[index + 1 :] or TOKENS)[0]
        alternatives = [base, *(alternative(index) for _ in range(rng.randint(0, 3)))]
        rng.shuffle(alternatives)
        if rng.random() < 0.3:
            lines.append(comment())
        if rng.random() < 0.1:
            code = rng.choice(["first-follow-conflict", "common-prefix", "first-first-conflict"])
            lines.append(f"// grammar-ls: allow {code}")
        for number, words in enumerate(dict.fromkeys(alternatives)):
            lead = f"{name} ->" if number == 0 else "    |"
            lines.append(f"{lead} {words}" + (f"  {comment()}" if rng.random() < 0.2 else ""))
    return Written("\n".join([*lines, ""]), comments)
