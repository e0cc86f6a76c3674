"""LR item sets straight from the textbook's definitions. It shares no code with the product."""

from tests.support import oracle
from tests.support.oracle import END


def lowered(rules):
    """A rule for each group, with loops that recurse on the left."""
    result = dict.fromkeys(rules)

    def symbol(item):
        if isinstance(item, str):
            return item
        result[name := f"group{len(result)}"] = None
        once = bodies(item[0])
        more = [(name, *body) for body in once]
        result[name] = {"": once, "?": [*once, ()], "*": [*more, ()], "+": more + once}[item[1]]
        return name

    def bodies(alternatives):
        return [tuple(map(symbol, sequence)) for sequence in alternatives]

    for name, alternatives in rules.items():
        result[name] = bodies(alternatives)
    return result


def tables(rules):
    """For each method, its rows: maps from a terminal to a set of actions. `rules` are plain."""
    facts = oracle.Facts(rules)
    productions = [(None, (facts.start, END))] + [(n, b) for n in rules for b in rules[n]]
    terminals = {END} | {s for _, body in productions for s in body if s not in rules}

    def closure(kernel):
        items, todo = set(kernel), list(kernel)
        for number, dot, ahead in todo:
            body = productions[number][1]
            for other, (head, _) in enumerate(productions):
                if body[dot : dot + 1] == (head,):
                    firsts = facts.first_of(body[dot + 1 :], {(ahead,)})
                    todo += (new := {(other, 0, token) for (token,) in firsts} - items)
                    items |= new
        return frozenset(items)

    def following(item):
        return productions[item[0]][1][item[1] : item[1] + 1]

    states = [closure({(0, 0, END)})]
    for state in states:
        for symbol in {following(item) for item in state} - {(), (END,)}:
            moved = closure({(n, d + 1, t) for n, d, t in state if following((n, d)) == symbol})
            if moved not in states:
                states.append(moved)
    merged = {}
    for state in states:
        merged.setdefault(frozenset(item[:2] for item in state), set()).update(state)

    def row(state, lookaheads):
        actions = {}
        for item in state:
            for token in following(item) or lookaheads(productions[item[0]][0], item[2]):
                if token in terminals:
                    actions.setdefault(token, set()).add("shift" if following(item) else item[0])
        return actions

    def follow(head, _):
        return [token for (token,) in facts.follow[head]]

    return {
        "lr0": [row(state, lambda head, ahead: terminals) for state in merged.values()],
        "slr": [row(state, follow) for state in merged.values()],
        "lalr": [row(state, lambda head, ahead: [ahead]) for state in merged.values()],
        "lr1": [row(state, lambda head, ahead: [ahead]) for state in states],
    }
