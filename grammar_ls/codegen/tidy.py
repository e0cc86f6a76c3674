"""Small rewrites that make a routine read well, and change nothing that it does."""

from grammar_ls.codegen.elements import union
from grammar_ls.codegen.plan import (
    Block,
    Branch,
    Break,
    Choice,
    Continue,
    Loop,
    Machine,
    Mark,
    Return,
    Statement,
    While,
    falls_through,
    jumps_in,
)
from grammar_ls.syntax.rules import common_prefix


def tidied(block: Block) -> Block:
    return _finished(_simplified(block), is_checked=False)


def _simplified(block: Block) -> Block:
    result: list[Statement] = []
    for statement in block:
        match statement:
            case Choice(branches):
                result += _hoisted([b._replace(body=_simplified(b.body)) for b in branches])
            case Loop(body):
                result += _loop(body)
            case Machine(states):
                result.append(Machine(tuple(map(_simplified, states))))
            case _:
                result.append(statement)
    return tuple(result)


def _hoisted(branches: list[Branch]) -> Block:
    """What all branches end with is written once, after the choice."""
    going_on = [branch for branch in branches if falls_through(branch.body)] or branches
    ending = common_prefix([branch.body[::-1] for branch in going_on])[::-1]
    if len(going_on) == 1 or not ending:
        return (Choice(tuple(branches)),)
    shorter = (b._replace(body=b.body[: -len(ending)]) if b in going_on else b for b in branches)
    return (Choice(tuple(shorter)), *ending)


def _loop(body: Block) -> Block:
    """A loop that begins by asking whether to go on is a `while`."""
    head, rest = body[0], body[1:]
    if not isinstance(head, Choice):
        return (Loop(_simplified(body)),)
    *rounds, last = head.branches
    others = (Choice(tuple(rounds)), *rest)
    way_out = last.body[:-1] if last.body[-1:] == (Break(),) else last.body
    is_only_way_out = Break() not in jumps_in(others) and not any(jumps_in(way_out))
    if falls_through(last.body) or not is_only_way_out:
        return (Loop(_simplified(body)),)
    if any(branch.guard for branch in rounds):
        leaving = Choice((*rounds, last._replace(body=(Break(),))))
        return (Loop(_simplified((leaving, *rest))), *_simplified(way_out))
    tokens = union(branch.tokens for branch in rounds)
    inner = (*rounds[0].body, *rest) if len(rounds) == 1 else others
    return (While(tokens, last.tokens, _simplified(inner)), *_simplified(way_out))


def _finished(block: Block, is_checked: bool, ends_loop: bool = False) -> Block:
    """Leave out a second look at a token, and a `continue` that ends a loop. Join `wrap` and
    `return`."""
    result: list[Statement] = []
    for index, statement in enumerate(block):
        is_last = ends_loop and index == len(block) - 1
        match statement:
            case Choice(branches):
                # Recovery may take the last branch with any token.
                bodies = [_finished(b.body, b is not branches[-1], is_last) for b in branches]
                new = (b._replace(body=body) for b, body in zip(branches, bodies, strict=True))
                result.append(Choice(tuple(new), is_checked))
            case While(tokens, after, body):
                result.append(While(tokens, after, _finished(body, True, ends_loop=True)))
            case Loop(body):
                result.append(Loop(_finished(body, False, ends_loop=True)))
            case Machine(states):
                result.append(Machine(tuple(_finished(state, False, True) for state in states)))
            case Continue() if is_last:
                pass
            case Return() if result and isinstance(mark := result[-1], Mark) and _ends_node(mark):
                result[-1] = Return(mark.rule)
            case _:
                result.append(statement)
        is_checked = is_checked and isinstance(statement, Mark)
    return tuple(result)


def _ends_node(mark: Mark) -> bool:
    return mark.action == "wrap" and not mark.back
