"""Graph algorithms that use no recursion. A graph maps every node to its successors."""

from collections import deque
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping
from typing import TypeVar

Node = TypeVar("Node", bound=Hashable)
Graph = Mapping[Node, Collection[Node]]


def components(graph: Graph[Node], roots: Iterable[Node] | None = None) -> list[list[Node]]:
    """Tarjan's strongly connected components, each after all those that it reaches.

    With `roots`, only those that they lead to. It is quickest if successors tend to come first.
    """
    done: set[Node] = set()
    low: dict[Node, int] = {}
    stack: list[Node] = []
    found: list[list[Node]] = []
    for root in graph if roots is None else roots:
        if root in done:
            continue
        if done.issuperset(graph[root]):
            done.add(root)
            found.append([root])
            continue
        low[root] = 0
        stack.append(root)
        path = [(root, 0, iter(graph[root]))]
        while path:
            node, depth, rest = path[-1]
            for successor in rest:
                if successor in done:
                    continue
                if successor in low:
                    low[node] = min(low[node], low[successor])
                elif done.issuperset(graph[successor]):
                    done.add(successor)
                    found.append([successor])
                else:
                    low[successor] = len(stack)
                    path.append((successor, len(stack), iter(graph[successor])))
                    stack.append(successor)
                    break
            else:
                path.pop()
                if low[node] == depth:
                    component = stack[depth:]
                    del stack[depth:]
                    found.append(component)
                    done.update(component)
                else:
                    parent, _, _ = path[-1]
                    low[parent] = min(low[parent], low[node])
    return found


def is_cycle(graph: Graph[Node], component: list[Node]) -> bool:
    return len(component) > 1 or component[0] in graph[component[0]]


def union(one: int, other: int) -> int:
    """Of two bitsets. `0 | bits` would copy `bits`, and a large grammar's sets are long."""
    if one and other:
        return one | other
    return one or other


def propagate(sets: dict[Node, int], graph: Graph[Node], order: list[list[Node]]) -> None:
    """DeRemer and Pennello's digraph algorithm: add to each bitset those that its node reaches.

    `order` is `components(graph)`.
    """
    for component in order:
        bits = 0
        for node in component:
            bits = union(bits, sets[node])
            for successor in graph[node]:
                bits = union(bits, sets[successor])
        for node in component:
            sets[node] = bits


def reachable(roots: Iterable[Node], successors: Callable[[Node], Iterable[Node]]) -> set[Node]:
    """The roots and every node that they lead to."""
    seen = set(roots)
    todo = list(seen)
    while todo:
        for successor in successors(todo.pop()):
            if successor not in seen:
                seen.add(successor)
                todo.append(successor)
    return seen


def shortest_path(
    sources: Iterable[str], successors: Callable[[str], Iterable[str]], goal: Callable[[str], bool]
) -> list[str] | None:
    """A shortest path from one of `sources` to a node that meets `goal`, both ends included."""
    parent: dict[str, str | None] = dict.fromkeys(sources)
    queue = deque(parent)
    while queue:
        node = queue.popleft()
        if goal(node):
            path = [node]
            while (previous := parent[path[-1]]) is not None:
                path.append(previous)
            return path[::-1]
        for successor in successors(node):
            if successor not in parent:
                parent[successor] = node
                queue.append(successor)
    return None
