"""All the actions for a place in a document."""

from collections.abc import Iterable

from grammar_ls.ide.actions.action import Action
from grammar_ls.ide.actions.quick_fixes import quick_fixes
from grammar_ls.ide.actions.readings import notation_actions
from grammar_ls.ide.actions.refactorings import refactorings
from grammar_ls.ide.actions.repairs import make_file_ll1_action
from grammar_ls.ide.codes import NOT_LL1
from grammar_ls.ide.diagnostics import diagnose, nearest
from grammar_ls.ide.document import Document
from grammar_ls.ide.findings import Finding
from grammar_ls.syntax.tree import Span

_MOST_FINDINGS = 30


def actions(
    document: Document, span: Span, shown: Iterable[Span] = (), only: Iterable[str] | None = None
) -> list[Action]:
    """`shown` are the diagnostics that the editor has there, and `only` the kinds that it wants."""
    if document.tree.style.foreign:
        return []
    kinds, spans = None if only is None else tuple(only), [span, *shown][:_MOST_FINDINGS]

    def wants(kind: str) -> bool:
        return kinds is None or any(not k or f"{kind}.".startswith(f"{k}.") for k in kinds)

    found = _fixes(document, spans) if wants("quickfix") else []
    if any(map(wants, ("refactor.rewrite", "refactor.inline", "refactor.extract"))):
        # A menu that has a rewrite as the fix of a diagnostic does not need it twice.
        listed = {action.title for action in found} if len(spans) > 1 else set()
        found += [action for action in refactorings(document, span) if action.title not in listed]
    if any(finding.code in NOT_LL1 for finding in document.findings):
        found.append(make_file_ll1_action(document))
    first = next(iter(document.tree.block_index), None)
    if first and (kinds is not None or document.tree.definition_at(span.start) is first):
        titles, offers = {a.title for a in found}, notation_actions(document, kinds is not None)
        found += [action for action in offers if action.title not in titles]
    return sorted((a for a in found if wants(a.kind)), key=lambda action: action.silences)


def _fixes(document: Document, spans: list[Span]) -> list[Action]:
    fixes: list[Action] = []
    for finding in _candidates(document, spans):
        diagnostic = diagnose(document, finding)
        places = [diagnostic.span]
        if finding.code in NOT_LL1 and len(spans) == 1:
            places += [related.span for related in diagnostic.related]
        if any(a.start <= b.end and b.start <= a.end for a in places for b in spans):
            own = [action._replace(fixes=diagnostic) for action in quick_fixes(document, finding)]
            # What the editor asked about comes before what merely touches it.
            at = 0 if diagnostic.span in spans[1:] else len(fixes)
            fixes[at:at] = own
    unique: dict[tuple[str, str], Action] = {}
    for action in fixes:
        unique.setdefault((action.title, action.fixes.code if action.fixes else ""), action)
    return list(unique.values())


def _candidates(document: Document, spans: list[Span]) -> list[Finding]:
    """The findings of the rules at `spans`, and any others in their blocks."""
    tree = document.tree
    low = tree.index_at(min(span.start for span in spans) - 1)
    high = tree.index_at(max(span.end for span in spans))
    names = {d.name for block in tree.blocks[low : high + 1] for d in block.definitions}
    start, end = tree.starts[low], tree.starts[high + 1]
    near = [f for f in document.findings if f.rule in names or start <= f.offset <= end]
    return nearest(near, spans[0].start, _MOST_FINDINGS)
