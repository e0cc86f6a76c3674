"""Grammars that tell the LR methods apart, and random ones with operators."""

from tests.support.bison import Prec

SEPARATING = {
    "lr0": "S -> ( L ) | x\nL -> S | L , S\n",
    "slr": "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n",
    "lalr": "S -> L = R | R\nL -> * R | id\nR -> L\n",
    "lr1": "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c\n",
    None: "S -> A x y | B x z\nA -> a\nB -> a\n",
}
"""Each is in the class of its method, and in no smaller one."""
OPERATORS = ("'p'", "'q'", "'r'", "'s'")


def rules_of(document):
    names = [document.grammar.starts[0], *document.grammar.names]
    return {name: document.grammar.rules[name].written for name in names}


def declared_once(rules, levels):
    """Yacc's way to say that a terminal's second level is that of its use as a prefix."""
    seen, unary, renamed = set(), {}, []
    for kind, terminals in levels:
        unary |= {terminal: f"unary {terminal}" for terminal in seen.intersection(terminals)}
        renamed.append((kind, [unary.get(terminal, terminal) for terminal in terminals]))
        seen.update(terminals)

    def marked(body):
        return (*body, Prec(unary[body[0]])) if len(body) == 2 and body[0] in unary else body

    return {name: list(map(marked, bodies)) for name, bodies in rules.items()}, renamed


def nearly_lr1(rng):
    """Two rules that read the same, told apart by what stands around them, or not."""
    before, after = ["'a'", "'b'", "'c'"], ["'x'", "'y'", "'z'", "N"]
    bodies = {(rng.choice(before), name, rng.choice(after)) for name in "AABB"}
    inner = rng.choice([("'w'",), (), ("'w'", "N")])
    top = (*sorted(bodies), ("'n'", "N"))
    return {"S": top, "A": (inner,), "B": (inner,), "N": (("'v'",), ())}


def operator_grammar(rng, complete=False):
    """Rules and their levels. Unless it is `complete`, an operator may have no level."""
    bodies = [("'n'",), ("'('", "E", "')'")]
    for _ in range(rng.randint(1, 5)):
        one, other = rng.choice(OPERATORS), rng.choice(OPERATORS)
        infix, prefix, postfix = ("E", one, "E"), (one, "E"), ("E", one)
        forms = [infix, infix, infix, prefix, (*prefix, Prec("'u'")), postfix]
        if not complete:
            forms += [(*infix, other, "E"), ("E", "E"), ("E", "E", Prec(one))]
        body = rng.choice(forms)
        if all(body[:2] != known[:2] for known in bodies):
            bodies.append(body)
    ranked = rng.sample([*OPERATORS, "'u'"], 5 if complete else rng.randint(3, 5))
    levels = []
    while ranked:
        size = rng.randint(1, 2)
        levels.append((rng.choice(["left", "left", "right", "nonassoc"]), ranked[:size]))
        del ranked[:size]
    return {"E": bodies}, levels


def with_precedence(rules, levels):
    def word(symbol):
        return f"%prec {symbol.terminal}" if isinstance(symbol, Prec) else symbol

    lines = [f"%{kind} {' '.join(terminals)}" for kind, terminals in levels]
    for name, bodies in rules.items():
        lines.append(f"{name} -> " + " | ".join(" ".join(map(word, b)) or "ε" for b in bodies))
    return "\n".join([*lines, ""])
