"""A new rule that unrelated rules share is not named after whichever of them needed it first.

    Main   -> main { Decls Stmts }
    Method -> id ( ) { Decls Stmts }

Factoring gives both the same new rule. That is `DeclsStmts`, and not `MethodRest`.
"""

from typing import NamedTuple

from grammar_ls.model.alternative import origins_of
from grammar_ls.rewrite.draft import Draft, Purpose, Role
from grammar_ls.support.graphs import reachable
from grammar_ls.syntax.rules import symbols_in

_PLACES: tuple[Role, ...] = ("rest", "part", "start", "more")
"""These say where a rule stands in its origin. The others say what it holds, which stays true."""


class _Loan(NamedTuple):
    borrower: str
    """One of the user's rules, in which no part of the new rule's origin was inlined."""
    user: str
    """The borrower, or the rule made from it, that names the new rule."""


def purposes_for_names(draft: Draft, made: list[str]) -> dict[str, Purpose]:
    """The purposes of the new rules `made`, with another origin where theirs would mislead."""
    purposes = {name: draft.made[name] for name in made}
    shared = {name: _shared_purpose(draft, name, loan) for name, loan in _loans(draft, purposes)}
    for name, purpose in shared.items():
        if not purpose.is_common:
            for follower in _followers(draft, name) & purposes.keys():
                if purposes[follower].role in _PLACES:
                    purposes[follower] = purposes[follower]._replace(origin=purpose.origin)
    return purposes | shared


def _loans(draft: Draft, purposes: dict[str, Purpose]) -> list[tuple[str, _Loan]]:
    inlined: dict[str, set[str]] = {}
    changed = draft.changed()
    for user in changed:
        inlined.setdefault(draft.origin(user), set()).update(_sources(draft, user))
    found: dict[str, _Loan] = {}
    for user in changed:
        home = draft.origin(user)
        for used in draft.uses(user):
            purpose = purposes.get(used)
            if purpose is None or purpose.is_common or purpose.role not in _PLACES:
                continue
            if purpose.origin != home and purpose.origin not in inlined[home]:
                found.setdefault(used, _Loan(home, user))
    return [(name, found[name]) for name in purposes if name in found]


def _sources(draft: Draft, name: str) -> set[str]:
    """The user's rules that the alternatives of a rule were made from."""
    return {origin.rule for sequence in draft.rules[name] for origin in origins_of(sequence)}


def _followers(draft: Draft, name: str) -> set[str]:
    """A new rule, and those of the same origin that it leads to."""
    origin = draft.origin(name)

    def relatives(rule: str) -> list[str]:
        return [u for u in draft.uses(rule) if u in draft.made and draft.origin(u) == origin]

    return reachable([name], relatives)


def _shared_purpose(draft: Draft, name: str, loan: _Loan) -> Purpose:
    purpose = draft.made[name]
    sources = {source for rule in _followers(draft, name) for source in _sources(draft, rule)}
    if loan.borrower in sources:  # It is a part of the borrower, which its origin has inlined.
        return purpose._replace(origin=loan.borrower)
    places = (s for s in draft.rules[loan.user] if name in symbols_in([s]))
    origins = sorted({origin for s in places for origin in origins_of(s)})
    written = [draft.original[o.rule][o.number] for o in origins if o.rule == loan.borrower]
    ours = sources.intersection(symbols_in(draft.original[purpose.origin]))
    both_inlined = [rule for rule in dict.fromkeys(symbols_in(written)) if rule in ours]
    if not both_inlined:
        return purpose._replace(is_common=True)
    first, *others = both_inlined
    role: Role = "opt" if () in draft.rules[name] else "part"
    return Purpose(first, role, tuple((other,) for other in others))
