"""Turn tail rules into loops, and small new rules into groups and options.

Before:
    E = T Tail
    Tail = "+" T Tail | ε
After:
    E = T ("+" T)*
"""

from collections import Counter
from collections.abc import Iterable
from functools import partial

from grammar_ls.model.alternative import changed, made_from
from grammar_ls.rewrite.draft import Draft
from grammar_ls.rewrite.parts import hints_for_choice
from grammar_ls.rewrite.sequences import (
    as_sequence,
    common_suffix,
    size,
    substituted,
    unique,
    with_groups,
)
from grammar_ls.support.refusal import Refusal
from grammar_ls.syntax.printer import LINE_WIDTH, is_in_brackets
from grammar_ls.syntax.rules import (
    Alternatives,
    Element,
    Group,
    Sequence,
    elements_in,
    is_terminal,
    symbols_in,
)

_MAX_INLINED_SIZE = 24
_MAX_COPIED_SIZE = 5
_MAX_INLINED_DEPTH = 3
_LONGEST_SUFFIX = 10
"""About what a new rule's name adds to that of its origin."""
_INLINED_ROLES = ("tail", "rest", "base", "nonempty")


def is_tail_rule(name: str, alternatives: Alternatives) -> bool:
    """Whether a rule names itself at the end of some alternatives, nowhere else, and can stop."""
    again = [sequence for sequence in alternatives if sequence[-1:] == (name,) and sequence[1:]]
    mentions = sum(symbol == name for symbol in symbols_in(alternatives))
    return 0 < len(again) == mentions and len(again) < len(alternatives)


def tail_to_loop(draft: Draft, name: str) -> None:
    """The rule's loop takes its place where it is used, unless that would repeat much."""
    if draft.source.tree.style.notation == "letters":
        raise Refusal("the letters notation has no loops")
    as_loops(draft, [name], everywhere=True)


def as_loops(draft: Draft, names: Iterable[str], everywhere: bool = False) -> None:
    """Write `names` with operators and, where they are small, in the place of their uses."""
    names, contested = list(names), draft.analysis.contested_by_rule
    for name in dict.fromkeys([*names, *draft.changed()]):
        rules = draft.rules[name]
        if is_tail_rule(name, rules) and (name in names or _only_repeats(name, rules)):
            draft.define(name, [_looped(draft, name, rules)])
    users: dict[str, dict[str, None]] = {name: {} for name in names}
    for user in list(draft.rules) if everywhere else draft.changed():
        for used in draft.uses(user):
            users.get(used, {})[user] = None
    for name in reversed(names):
        _inline(draft, name, users, may_copy=name not in contested)
    for name in draft.changed():
        old = set(draft.original.get(name, ()))
        alternatives = draft.rules[name]
        if name in draft.made and () in alternatives:
            option = as_sequence(alternatives)
            if _can_group(draft, option) and not _is_unwieldy(draft, name, (option,)):
                alternatives = (option,)
        tidied = unique(n for s in alternatives for n in ([s] if s in old else _tidied(draft, s)))
        draft.define(name, _with_shared_rests(draft, tidied))
    _name_bare_groups(draft)


def _name_bare_groups(draft: Draft) -> None:
    """Where `(a | b)` would be read as terminals, for want of any `( … )*`, it gets a rule."""
    names = draft.changed()
    groups = [i for name in names for i in elements_in(draft.rules[name]) if isinstance(i, Group)]
    shown = (g for g in groups if not is_in_brackets(g, draft.source.tree.style, draft.habits))
    if _can_group(draft, tuple(groups)) or any(map(_has_operator_on_parentheses, shown)):
        return

    def named(owner: str, group: Group) -> Sequence:
        if group.operator:
            return (group,)
        name = draft.new_name(owner, "group", *hints_for_choice(group.alternatives))
        draft.define(name, group.alternatives)
        return (name,)

    for name in names:
        draft.define(name, with_groups(draft.rules[name], partial(named, name)))


def _has_operator_on_parentheses(group: Group) -> bool:
    (first, *others), operator = group
    is_name = len(first) == 1 and isinstance(first[0], str) and not is_terminal(first[0])
    return bool(operator) and (bool(others) or not is_name)


def _with_shared_rests(draft: Draft, alternatives: Alternatives) -> Alternatives:
    """`a Rest | b Rest | c Rest` as `(a | b | c) Rest`, where Rest is a new rule."""
    groups: dict[object, list[Sequence]] = {}
    for i, sequence in enumerate(alternatives):
        shares = (
            len(sequence) > 1
            and sequence[-1] in draft.made
            and size([sequence]) <= _MAX_COPIED_SIZE
        )
        groups.setdefault(sequence[-1] if shares else i, []).append(sequence)
    result: list[Sequence] = []
    for group in groups.values():
        heads = as_sequence(tuple(sequence[:-1] for sequence in group))
        joined = made_from(group, (*heads, *group[0][-1:]))
        result += [joined] if len(group) > 2 and _can_group(draft, joined) else group
    return tuple(result)


def _only_repeats(name: str, alternatives: Alternatives) -> bool:
    return all(sequence[-1:] in ((name,), ()) for sequence in alternatives)


def _looped(draft: Draft, name: str, alternatives: Alternatives) -> Sequence:
    rounds = tuple(sequence[:-1] for sequence in alternatives if sequence[-1:] == (name,))
    exits = tuple(sequence for sequence in alternatives if sequence[-1:] != (name,))
    # `"+" T | "-" T` reads better as `("+" | "-") T`.
    suffix = common_suffix(rounds) if len(rounds) > 1 else ()
    if suffix and all(len(sequence) == len(suffix) + 1 for sequence in rounds):
        rounds = ((Group(tuple(sequence[:1] for sequence in rounds)), *suffix),)
    return made_from(alternatives, (Group(rounds, "*"), *as_sequence(exits)))


def _inline(draft: Draft, name: str, users: dict[str, dict[str, None]], may_copy: bool) -> None:
    """A rule with a conflict may not be copied, as that would copy the conflict."""
    alternatives = draft.rules[name]
    sequence = as_sequence(alternatives)
    places = [user for user in users[name] if user in draft.rules]
    if name in draft.roots or name in places or not places or not _can_group(draft, sequence):
        return
    if name in draft.made and draft.made[name].role not in _INLINED_ROLES:
        return
    if not draft.source.broken.isdisjoint(places):
        return
    regrouped = {user: _with_one_ending(draft.rules[user], name) for user in places}
    uses = Counter(s for rules in regrouped.values() for s in symbols_in(rules))[name]
    is_loop = any(
        isinstance(element, Group) and element.operator == "*" for element in sequence[:1]
    )
    most = 4 * _MAX_INLINED_SIZE if is_loop else _MAX_INLINED_SIZE
    if uses > 1:
        most = _MAX_COPIED_SIZE if may_copy else 0
    if size([sequence]) > most or _depth(sequence) > _MAX_INLINED_DEPTH:
        return
    inlined = {
        user: substituted(rules, lambda s: sequence if s == name else (s,))
        for user, rules in regrouped.items()
    }
    if name in draft.made and any(_is_unwieldy(draft, *pair) for pair in inlined.items()):
        return
    for user, rules in inlined.items():
        draft.define(user, rules)
    for used in symbols_in([sequence]):
        users.get(used, {}).update(dict.fromkeys(places))
    draft.remove(name)


def _is_unwieldy(draft: Draft, name: str, alternatives: Alternatives) -> bool:
    """Whether an alternative would be too long for a line, and longer than the rule has had."""
    room = LINE_WIDTH - _width(draft, (name,)) - len(draft.source.tree.style.arrow) - 1
    longest = max(_width(draft, sequence) for sequence in draft.rules[name])
    tidied = (tidy for sequence in alternatives for tidy in _tidied(draft, sequence))
    return any(_width(draft, sequence) > max(longest, room) for sequence in tidied)


def _width(draft: Draft, sequence: Sequence) -> int:
    """About how many columns it takes, with a space after each element."""
    width = 0
    for element in elements_in([sequence]):
        if isinstance(element, Group):
            width += 2 * len(element.alternatives) + len(element.operator)
        elif element in draft.made:
            width += len(draft.source.spell(draft.origin(element))) + _LONGEST_SUFFIX + 1
        else:
            width += len(draft.source.spellings.get(element, element)) + 1
    return width


def _with_one_ending(alternatives: Alternatives, name: str) -> Alternatives:
    """`a T | b T` as `(a | b) T`, so that T is used once."""
    ending = [sequence for sequence in alternatives if sequence[-1:] == (name,)]
    if len(ending) < 2 or len(ending) < len(alternatives):
        return alternatives
    heads = as_sequence(tuple(sequence[:-1] for sequence in ending))
    return (made_from(ending, (*heads, name)),)


def _can_group(draft: Draft, sequence: Sequence) -> bool:
    """Parentheses with no operator group in a `bnf` file only if it has some with one."""
    style = draft.source.tree.style
    plain = any(isinstance(element, Group) and not element.operator for element in sequence)
    return not plain or style.notation == "ebnf" or style.groups


def _depth(sequence: Sequence) -> int:
    groups = (element for element in sequence if isinstance(element, Group))
    return max((1 + _depth(inner) for g in groups for inner in g.alternatives), default=0)


def _tidied(draft: Draft, sequence: Sequence) -> list[Sequence]:
    """`x x*` and `x* x` as `x+`, `(x | ε)` as `x?`, `(x z | y z)` as `(x | y) z`."""
    elements: list[Element] = []
    for element in sequence:
        if isinstance(element, str):
            elements.append(element)
            continue
        inner = unique(new for old in element.alternatives for new in _tidied(draft, old))
        if not element.operator and len(inner) > 1 and (ending := common_suffix(inner)):
            elements += as_sequence(unique(s[: -len(ending)] for s in inner)) + ending
        elif element.operator in ("", "?"):
            elements += as_sequence(unique((*inner, ()) if element.operator else inner))
        else:
            elements.append(Group(inner, element.operator))
    if not draft.habits.braces:
        elements = _with_pluses(elements)
    if len(elements) == 1 and isinstance(only := elements[0], Group) and not only.operator:
        return [changed(sequence, inner) for inner in only.alternatives]
    return [changed(sequence, elements)]


def _with_pluses(elements: list[Element]) -> list[Element]:
    """`x x*` and `x* x` as `x+`."""
    done, todo = list[Element](), list(elements)
    while todo:
        element = todo.pop()
        if isinstance(element, Group) and element.operator == "*":
            once = list(as_sequence(element.alternatives))
            if once and todo[-len(once) :] == once:
                del todo[-len(once) :]
                element = Group(element.alternatives, "+")
            elif once and done[: len(once)] == once:
                del done[: len(once)]
                element = Group(element.alternatives, "+")
        done.insert(0, element)
    return done
