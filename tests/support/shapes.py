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
