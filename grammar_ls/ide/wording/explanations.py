"""What the searches found: the witness, why the token is in its set, and what would help."""

import re

from grammar_ls.analysis.conflicts import Conflict
from grammar_ls.analysis.explain import Explanation
from grammar_ls.analysis.left_recursion import Recursion
from grammar_ls.analysis.provenance import WhyFollows
from grammar_ls.ide.codes import Diagnostic, Related
from grammar_ls.ide.document import Document
from grammar_ls.ide.wording import phrases, titles
from grammar_ls.ide.wording.conflicts import begins_with, step_span, subject
from grammar_ls.ide.wording.phrases import sentence
from grammar_ls.model.grammar import Step
from grammar_ls.syntax.documentation import ALLOW

_MOST_STEPS = 30
_MOST_CLAUSES = 4
_ELSE = re.compile(r"(?i)else|elif|elsif|otherwise|sinon|sonst|sino\b|senão")


def explained(
    document: Document, diagnostic: Diagnostic, cause: Conflict | Recursion, found: Explanation
) -> Diagnostic:
    notes, chain, advice, witness = [], list[Related](), diagnostic.help, found.witness
    if not found.reached:
        notes.append("no sentence of the start symbol reaches this choice")
    if witness:
        ways = [sentence(way, len(witness.prefix)) for way in dict.fromkeys(witness.sentences)]
        notes += [f"example: {ways[0]}", *(f"against: {way}" for way in ways[1:])]
        for steps in found.begins:
            note, related = why_it_begins(document, steps)
            notes += [note] * (len(related) > 1)
            chain += related
        if found.follows and isinstance(cause, Conflict):
            note, related = why_it_follows(document, cause.name, witness.token, found.follows)
            notes.append(note)
            chain += related
    if isinstance(cause, Recursion):
        notes.append("a left-recursive grammar is not LL(k) for any k")
    if found.ambiguous is not None:
        shown = witness is not None and set(witness.sentences) == {found.ambiguous}
        which = "this input" if shown else phrases.code(sentence(found.ambiguous), longest=1000)
        notes.append(f"ambiguous: {which} has two parse trees, so no lookahead helps")
        if diagnostic.code.startswith("first-"):
            title = titles.make_rule_ll1(document.source.spell(diagnostic.rule or ""))
            advice = f'try "{title}"; if that cannot help, rewrite the rule for the tree you mean'
        if witness and _is_dangling_else(document, cause, witness.token):
            notes.append("this is the dangling else; the usual cure is to take the nearest `if`")
            advice = f"to accept that, write `# {ALLOW} {diagnostic.code}` above the rule"
            if diagnostic.code == "common-prefix":
                advice = "left-factor the rule, then allow the first-follow-conflict of the new one"
    elif found.lookahead:
        notes.append(f"{found.lookahead} tokens decide this")
    elif found.steps and isinstance(cause, Conflict):
        known = f"{found.outlasts} tokens are not enough, and " if found.outlasts else ""
        notes.append(
            f"not decided within the bound: {known}"
            f"an input with two parse trees was not found up to {found.steps:,} steps"
        )
    return diagnostic._replace(
        notes=tuple(dict.fromkeys(notes)),
        chain=tuple(dict.fromkeys(chain)),
        help=advice,
        witness=witness,
        ambiguous=found.ambiguous,
    )


def _is_dangling_else(document: Document, cause: Conflict | Recursion, token: str) -> bool:
    if not isinstance(cause, Conflict):
        return False
    if cause.cause != "prefix":
        return cause.cause == "first-follow" and bool(_ELSE.search(token))
    written = document.grammar.rules[cause.name].written
    short, *longer = sorted((written[i] for i in cause.alternatives), key=len)
    nexts = (other[len(short)] for other in longer if other[: len(short)] == short)
    return any(isinstance(item, str) and _ELSE.search(item) for item in nexts)


def _user_steps(document: Document, steps: list[Step]) -> list[Step]:
    """A step into a group is no step to the user: what the group holds stands in its rule."""
    rules = document.grammar.rules
    inner = (rules.get(document.grammar.symbol_at(step)) for step in steps)
    return [
        step for step, rule in zip(steps, inner, strict=True) if not rule or rule.kind == "rule"
    ]


def why_it_begins(document: Document, steps: list[Step]) -> tuple[str, list[Related]]:
    source, grammar = document.source, document.grammar
    shown = _user_steps(document, steps)
    symbols = [steps[0].name, *map(grammar.symbol_at, shown)]
    if len(symbols) > 2 * _MOST_CLAUSES:
        symbols[_MOST_CLAUSES:-_MOST_CLAUSES] = [""]
    names = [phrases.symbol(source, symbol) if symbol else "…" for symbol in symbols]
    related = [Related(step_span(source, s), begins_with(source, s)) for s in shown[:_MOST_STEPS]]
    return f"{names[-1]} can begin {names[0]}: {' → '.join(names)}", related


def why_it_follows(
    document: Document, name: str, token: str, why: WhyFollows
) -> tuple[str, list[Related]]:
    source, grammar = document.source, document.grammar
    who = current = subject(source, grammar.rules[name])
    related, place = [], None
    for step in why.ends:
        place = place or step
        if grammar.rules[step.name].kind == "rule":
            related.append(
                Related(step_span(source, place), f"{current} ends {source.spell(step.name)}")
            )
            current, place = source.spell(step.name), None
    if why.before:
        after = why.before._replace(position=why.successor)
        repeats = (
            grammar.symbol_at(after) == after.name and grammar.rules[after.name].kind == "loop"
        )
        following = "the next round of " * repeats + phrases.symbol(
            source, grammar.symbol_at(after)
        )
        last = Related(step_span(source, after), f"{current} comes before {following}")
    else:
        start = why.ends[-1].name if why.ends else name
        last = Related(source.span(start), f"{current} is the start symbol")
    clauses = [item.message for item in related]
    if len(clauses) > _MOST_CLAUSES:
        clauses[1:-1] = ["…"]
    line = document.lines.line_of(last.span.start) + 1
    reason = ", ".join([*clauses, "and " * bool(clauses) + last.message])
    begins = why_it_begins(document, why.begins)[1] if why.begins else []
    note = f"{phrases.token(source, token)} can follow {who}: {reason} (line {line})"
    return note, [*related[:_MOST_STEPS], last, *begins]
