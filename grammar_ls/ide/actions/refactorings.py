"""The refactorings for the rule under the cursor, or for a selection."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

from grammar_ls.ide.actions import repairs, trials
from grammar_ls.ide.actions.action import Build, CodeAction, Rewriting
from grammar_ls.ide.cursor import Place, place_at, selection_in
from grammar_ls.ide.document import Document
from grammar_ls.rewrite.steps.extract import extract
from grammar_ls.rewrite.steps.inline import inline_everywhere, inline_here
from grammar_ls.rewrite.steps.loops import is_tail_rule, tail_to_loop
from grammar_ls.rewrite.steps.to_bnf import to_bnf
from grammar_ls.rewrite.steps.useless import remove_useless
from grammar_ls.rewrite.text import regroup
from grammar_ls.rewrite.text.edits import verified
from grammar_ls.rewrite.text.writer import Writer
from grammar_ls.syntax.edit import Edit
from grammar_ls.syntax.tree import Span


def refactorings(document: Document, span: Span) -> Iterator[CodeAction]:
    source = document.source
    if not (place := place_at(source, span.start)) or (name := place.choice.owner) in source.broken:
        return
    yield from _towards_ll1(document, name)
    yield from _inlining(document, place)
    if selection := selection_in(source, span):
        build = Rewriting(document, partial(extract, selection=selection), polished=False)
        yield CodeAction("Extract into a new rule", build, "refactor.extract")
    yield from _restyling(document, name)
    if any(f.code in ("unreachable-rule", "unproductive-rule") for f in document.findings):
        barren = any(start not in document.analysis.productive for start in document.grammar.starts)
        reason = "the start symbol derives no sentence" if barren else None
        removal = CodeAction("Remove all useless rules", Rewriting(document, remove_useless))
        yield trials.against_examples(document, removal._replace(disabled=reason))


def _towards_ll1(document: Document, name: str) -> Iterator[CodeAction]:
    """The repairs again, for a menu of refactorings, and for conflicts that a comment allows."""
    analysis = document.analysis
    if name in analysis.recursive:
        cycle = analysis.recursive[name]
        recursion = next(r for r in analysis.recursions if analysis.recursive[r.rule] is cycle)
        yield from repairs.repairs_for(document, name, recursion)
    for conflict in analysis.conflicts:
        if document.grammar.rules[conflict.name].owner == name and conflict.cause != "duplicate":
            yield from repairs.repairs_for(document, name, conflict)
            break
    yield from repairs.factoring_actions(document, name)


def _inlining(document: Document, place: Place) -> Iterator[CodeAction]:
    source, (_, choice, _, alternative, element) = document.source, place
    name = choice.owner if alternative is None else None
    if alternative is not None and element is not None:
        name = choice.bodies[alternative][element]
    if name is None or name not in document.grammar.rules or name in source.broken:
        return
    spelled = source.spell(name)
    if alternative is not None and element is not None and name != choice.owner:
        here = partial(
            inline_here,
            user=choice.owner,
            path=choice.path,
            alternative=alternative,
            position=element,
        )
        yield CodeAction(
            f"Inline {spelled} here", Rewriting(document, here, polished=False), "refactor.inline"
        )
    if len(source.users(name)) > 1:
        recursive = any(name in part.uses for part in source.nonterminals(name))
        yield CodeAction(
            f"Inline {spelled} everywhere",
            Rewriting(document, partial(inline_everywhere, name=name), polished=False),
            "refactor.inline",
            f"{spelled} uses itself" if recursive else None,
        )


def _restyling(document: Document, name: str) -> Iterator[CodeAction]:
    source, grammar = document.source, document.grammar
    spelled, definitions = source.spell(name), document.tree.rules[name]
    if len(source.nonterminals(name)) > 1:
        scopes = {spelled: [name]}
        if len(grammar.rules) - len(grammar.names) >= len(source.nonterminals(name)):
            scopes["the whole file"] = [rule for rule in grammar.names if rule not in source.broken]
        for what, names in scopes.items():
            build = Rewriting(
                document, partial(to_bnf, names=names), polished=False, keep_notation=False
            )
            yield CodeAction(f"Convert {what} from EBNF to BNF", build)
    if document.tree.style.notation != "letters" and is_tail_rule(
        name, grammar.rules[name].written
    ):
        build = Rewriting(document, partial(tail_to_loop, name=name), loops=True, polished=False)
        yield CodeAction(f"Turn the tail rule {spelled} into a loop", build)
    if len(definitions) > 1:
        yield CodeAction(
            f"Merge the alternatives of {spelled} into one rule",
            _regrouping(document, name, regroup.merge),
        )
    if any(len(definition.nodes) > 1 for definition in definitions):
        yield CodeAction(
            f"Split {spelled} into one rule for each alternative",
            _regrouping(document, name, regroup.split),
        )


def _regrouping(
    document: Document, name: str, how: Callable[[Writer, str], Iterable[Edit]]
) -> Build:
    def build(_: object) -> list[Edit]:
        return verified(document.source, document.habits, lambda w: how(w, name), {}).edits

    return build
