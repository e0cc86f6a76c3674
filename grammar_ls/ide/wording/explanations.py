"""What the searches found: the witness, and why the token is in its set."""

from itertools import pairwise

from grammar_ls.analysis.conflicts import Conflict
from grammar_ls.analysis.explain import Explanation
from grammar_ls.analysis.left_recursion import Recursion
from grammar_ls.analysis.provenance import WhyFollows
from grammar_ls.analysis.witness import Witness
from grammar_ls.ide.codes import Diagnostic, Related
from grammar_ls.ide.document import Document
from grammar_ls.ide.wording import phrases
from grammar_ls.ide.wording.conflicts import begins_with, slot_span, subject
from grammar_ls.ide.wording.outlook import LONGEST_EXAMPLE, advised, outlook
from grammar_ls.ide.wording.phrases import code, sentence
from grammar_ls.model.grammar import Slot

_MOST_SLOTS = 30
_MOST_CLAUSES = 4


def explained(
    document: Document, diagnostic: Diagnostic, cause: Conflict | Recursion, found: Explanation
) -> Diagnostic:
    reasons, chain, witness = [], list[Related](), found.witness
    for slots in found.begins:
        reason, related = why_it_begins(document, slots)
        if len(related) > 1:
            reasons.append(reason)
        chain += related
    if witness and found.follows and isinstance(cause, Conflict):
        reason, related = why_it_follows(document, cause.name, witness.token, found.follows)
        reasons.append(reason)
        chain += related
    if found.steps:
        diagnostic = advised(document, diagnostic, cause, found)
    return diagnostic._replace(
        example=_example(witness) if witness else None,
        reasons=tuple(dict.fromkeys(reasons)),
        outlook=tuple(outlook(document, cause, found)),
        chain=tuple(dict.fromkeys(chain)),
        witness=witness,
        ambiguous=found.ambiguous,
    )


def _example(witness: Witness) -> str:
    one, other = (
        code(sentence(way, len(witness.prefix)), LONGEST_EXAMPLE) for way in witness.sentences
    )
    if witness.sentences[0] == witness.sentences[1]:
        return f"on the input {one}, the parser must choose at the •"
    return f"the parser must choose at the •, but the input may be {one} or {other}"


def _user_slots(document: Document, slots: list[Slot]) -> list[Slot]:
    """Without those that hold a group: to the user, what is in the group stands in its rule."""
    rules = document.grammar.rules
    inner = (rules.get(document.grammar.symbol_at(slot)) for slot in slots)
    return [
        slot for slot, rule in zip(slots, inner, strict=True) if not rule or rule.kind == "rule"
    ]


def why_it_begins(document: Document, slots: list[Slot]) -> tuple[str, list[Related]]:
    source, grammar = document.source, document.grammar
    shown = _user_slots(document, slots)
    symbols = [slots[0].name, *map(grammar.symbol_at, shown)]
    names = [phrases.symbol(source, symbol) for symbol in symbols]
    links = [f"{rule} with {corner}" for rule, corner in pairwise(names[1:])]
    if len(links) > 2 * _MOST_CLAUSES:
        links[_MOST_CLAUSES:-_MOST_CLAUSES] = ["…"]
    clauses = [f"{names[0]} can begin with {names[1]}", *links]
    if links:
        clauses[-1] = f"and {clauses[-1]}"
    related = [Related(slot_span(source, s), begins_with(source, s)) for s in shown[:_MOST_SLOTS]]
    return ", ".join(clauses), related


def why_it_follows(
    document: Document, name: str, token: str, why: WhyFollows
) -> tuple[str, list[Related]]:
    source, grammar = document.source, document.grammar
    who = current = subject(source, grammar.rules[name])
    related, place = [], None
    for slot in why.ends:
        place = place or slot
        if grammar.rules[slot.name].kind == "rule":
            related.append(
                Related(slot_span(source, place), f"{current} ends {source.spell(slot.name)}")
            )
            current, place = source.spell(slot.name), None
    if why.before:
        after = why.before._replace(position=why.successor)
        repeats = (
            grammar.symbol_at(after) == after.name and grammar.rules[after.name].kind == "loop"
        )
        following = ("the next round of " if repeats else "") + phrases.symbol(
            source, grammar.symbol_at(after)
        )
        last = Related(slot_span(source, after), f"{current} comes before {following}")
    else:
        start = why.ends[-1].name if why.ends else name
        last = Related(source.span(start), f"{current} is the start symbol")
    clauses = [item.message for item in related]
    if len(clauses) > _MOST_CLAUSES:
        clauses[1:-1] = ["…"]
    line = document.lines.line_of(last.span.start) + 1
    reason = ", ".join([*clauses, f"and {last.message}" if clauses else last.message])
    begins = why_it_begins(document, why.begins)[1] if why.begins else []
    note = f"{phrases.token(source, token)} can follow {who}: {reason} in line {line}"
    return note, [*related[:_MOST_SLOTS], last, *begins]
