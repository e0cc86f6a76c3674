"""What would help with a conflict, and what would not.

That a grammar is ambiguous is a fact about that grammar. That we know no LL(1) grammar for its
language is a limit of what we know. The two are never said in one sentence.
"""

from collections.abc import Iterator

from grammar_ls.analysis.conflicts import Conflict
from grammar_ls.analysis.explain import Explanation
from grammar_ls.analysis.greedy import dangling_else, open_ends, opener, repeats, shared_else
from grammar_ls.analysis.left_recursion import Recursion
from grammar_ls.analysis.lr.names import TITLES
from grammar_ls.ide.codes import Diagnostic
from grammar_ls.ide.document import Document
from grammar_ls.ide.wording import phrases
from grammar_ls.ide.wording.phrases import code, sentence
from grammar_ls.rewrite.reported import is_exercise

LONGEST_EXAMPLE = 1000
_FOR_BRACKETS = (
    "parse both with one wider rule and tell them apart afterwards, or give one of them other "
    "brackets"
)
_RECURSION_STAYS = (
    "`grammar-ls fix --only left-recursion` removes it, but that uncovers more conflicts"
)


def outlook(document: Document, cause: Conflict | Recursion, found: Explanation) -> Iterator[str]:
    if not found.reached:
        yield "no sentence of the start symbol reaches this choice"
    elif found.ambiguous is not None:
        is_shown = found.witness is not None and set(found.witness.sentences) == {found.ambiguous}
        which = "that input" if is_shown else code(sentence(found.ambiguous), LONGEST_EXAMPLE)
        yield f"the grammar is ambiguous: {which} has two parse trees, so no lookahead helps"
    elif isinstance(cause, Recursion):
        yield "no lookahead helps: a left-recursive grammar is not LL(k) for any k"
    elif found.lookahead:
        yield f"{found.lookahead} tokens of lookahead would decide this"
    elif found.steps:
        yield from _undecided(document, found)
    if isinstance(cause, Conflict) and found.reached and found.steps:
        yield from _known_kind(document, cause)


def _undecided(document: Document, found: Explanation) -> Iterator[str]:
    too_few = f"{found.outlasts} tokens of lookahead are not enough" if found.outlasts else ""
    if found.nesting:
        bracket = phrases.token(document.source, found.nesting)
        yield f"no lookahead helps: both can have any number of {bracket} before they differ"
    if found.unambiguous_by:
        method = TITLES[found.unambiguous_by]
        yield (
            f"the grammar is {method}, and so has one tree for each input: "
            "this is a limit of top-down parsing" + (f", where {too_few}" if too_few else "")
        )
    elif not found.nesting:
        searched = f"a search of {found.steps:,} steps found no input with two parse trees"
        yield "not decided within the bound: " + (f"{too_few}, and " if too_few else "") + searched


def _known_kind(document: Document, conflict: Conflict) -> Iterator[str]:
    source, analysis = document.source, document.analysis
    if words := dangling_else(analysis, conflict):
        first, word = (phrases.token(source, terminal) for terminal in words)
        if conflict.cause == "prefix" or not repeats(analysis.grammar.rules[conflict.name]):
            yield "we know no LL(1) grammar for this language"
        yield f"parsers give {word} to the nearest {first}; some languages add a closing word"
    elif shared := shared_else(analysis, conflict):
        first, word, other = (phrases.token(source, terminal) for terminal in shared)
        yield (
            f"parsers give {word} to the nearest {first}, which may reject an input where it is "
            f"meant for {other}; some languages add a closing word, or use another word there"
        )
    elif ends := open_ends(analysis, conflict):
        construct = phrases.token(source, opener(analysis, ends[0]))
        yield (
            f"{construct} is open-ended, so the operator may belong to its last operand or come "
            "after it: parsers let it reach as far right as it can"
        )


def _stays_recursive(document: Document) -> bool:
    source = document.source
    is_editable = not source.broken and not source.read_only_format
    return is_editable and not is_exercise(source) and document.fix_would_change is False


def advised(
    document: Document, diagnostic: Diagnostic, cause: Conflict | Recursion, found: Explanation
) -> Diagnostic:
    """The first help says to run `fix`. This takes that back where `fix` would change nothing."""
    if isinstance(cause, Recursion):
        is_kept = diagnostic.is_repairable and _stays_recursive(document)
        return diagnostic._replace(help=_RECURSION_STAYS) if is_kept else diagnostic
    if cause.cause == "duplicate" or dangling_else(document.analysis, cause):
        return diagnostic
    if shared_else(document.analysis, cause):
        return diagnostic._replace(is_repairable=document.fix_would_change is not False)
    if found.nesting and document.fix_would_change is not False:  # It may be for another rule.
        return diagnostic._replace(help=f"if `grammar-ls fix` leaves this, {_FOR_BRACKETS}")
    if document.fix_would_change is None:
        return diagnostic._replace(help="`grammar-ls fix` may be able to repair this")
    if document.fix_would_change:
        return diagnostic
    if found.nesting:
        advice = f"we know no LL(1) grammar for this language; {_FOR_BRACKETS}"
    elif found.ambiguous is not None:
        advice = "we found no rewrite; decide which tree is meant, and take the other one away"
    elif found.lookahead:
        advice = f"we found no rewrite; a parser can look at {found.lookahead} tokens just here"
    else:
        advice = "we know no LL(1) grammar for this language, though there may be one"
    return diagnostic._replace(help=advice, is_repairable=False)
