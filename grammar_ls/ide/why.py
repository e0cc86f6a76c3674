"""Why a token is in a rule's FIRST or FOLLOW set, for any token, with a conflict or without."""

from typing import NamedTuple

from grammar_ls.analysis.provenance import why_first, why_follows
from grammar_ls.ide.codes import Related
from grammar_ls.ide.document import Document
from grammar_ls.ide.wording import phrases
from grammar_ls.ide.wording.explanations import why_it_begins, why_it_follows
from grammar_ls.support.limits import Budget
from grammar_ls.support.refusal import Refusal
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.rules import END, terminal

_STEPS = 5_000_000


class Reason(NamedTuple):
    text: str
    chain: list[Related]


def why(document: Document, rule: str, token: str) -> list[Reason]:
    """One reason for each of the two sets. `rule` and `token` are as the user would type them."""
    sets, source, name = document.analysis, document.source, p.name_of(rule or " ")
    if name not in document.tree.rules or name not in document.grammar.rules:
        raise Refusal(f"there is no rule named `{rule}`")
    spellings = [END if token == END else terminal(token), terminal(p.unquote(token or "''"))]
    if not (symbol := next((s for s in spellings if s in sets.first), None)):
        raise Refusal(f"`{token}` is no terminal of the grammar")
    budget, word, spelled = Budget(_STEPS), phrases.token(source, symbol), source.spell(name)
    first = Reason(f"{word} is not in FIRST({spelled})", [])
    if sets.first[name] & sets.first[symbol]:
        first = Reason(*why_it_begins(document, why_first(sets, name, symbol, budget)))
    follow = Reason(f"{word} is not in FOLLOW({spelled})", [])
    if sets.follow[name] & sets.first[symbol]:
        found = why_follows(sets, name, symbol, budget)
        if found:
            follow = Reason(*why_it_follows(document, name, symbol, found))
    return [first, follow]
