"""Grammars of any size, each extreme in one way."""


def chain(size):
    return "".join(f"R{i} -> R{i + 1} x\n" for i in range(size)) + f"R{size} -> a\n"


def cycle(size):
    return "".join(f"R{i} -> R{(i + 1) % size} x | a\n" for i in range(size))


def wide(size):
    """One rule whose alternatives all compete, each by way of a rule of its own."""
    rules = "".join(f"A{i} -> a t{i}\n" for i in range(size))
    return "S -> " + " | ".join(f"A{i}" for i in range(size)) + "\n" + rules


def ring(size):
    """Every rule can begin with every other."""
    bodies = " | ".join(f"R{j} t{j}" for j in range(size))
    return "".join(f"R{i} -> {bodies} | a{i}\n" for i in range(size))


def nest(depth):
    return "S = " + "(S '+' | " * depth + "'-'" + ")?" * depth + "\n"


def nullable_run(size):
    return "S -> " + "A " * size + "\nA -> a | ε\n"


def markdown(size):
    """Each rule in a fence of its own, between prose."""
    rules = chain(size).splitlines()
    return "".join(
        f"The next rule is `number` {i}.\n\n```\n{r}\n```\n\n" for i, r in enumerate(rules)
    )


def yacc(size):
    rules = "".join(f"r{i} : r{i + 1} X {{ $$ = $1; }} | A{i} ;\n" for i in range(size))
    tokens = "".join(f"%token A{i}\n" for i in range(size))
    return f"%token X\n{tokens}%%\n{rules}r{size} : X ;\n"


def antlr(size):
    rules = "".join(f"r{i} : A{i} r{i + 1}? | 'x' ;\nA{i} : 'a{i}' [0-9]+ ;\n" for i in range(size))
    return f"grammar G;\n{rules}r{size} : 'y' ;\n"


def coco(size):
    rules = "".join(f'R{i} = "a{i}" (. n++; .) [ R{i + 1} ] | "x" .\n' for i in range(size))
    return f'COMPILER R0\nPRODUCTIONS\n{rules}R{size} = "y" .\nEND R0.\n'


def language(size):
    """Like a programming language: `size` rules in statements, lists and operators."""
    parts = range(max(1, size // 3))
    lines = ["program -> " + " | ".join(f"statement{i}" for i in parts)]
    for i in parts:
        inner = f"list{i + 1}" if i + 1 < len(parts) else "program"
        lines += [
            f"statement{i} -> key{i} list{i} end | key{i} sum{i} stop",
            f"list{i} -> sum{i} , list{i} | ε",
            f"sum{i} -> sum{i} op{i % 20} id | id | open {inner} close",
        ]
    return "\n".join(lines) + "\n"
