"""All the actions for a place in a document, as one short menu."""

from collections.abc import Iterable

from grammar_ls.ide.actions import repairs
from grammar_ls.ide.actions.action import CodeAction
from grammar_ls.ide.actions.quick_fixes import quick_fixes
from grammar_ls.ide.actions.readings import notation_actions, settling_actions
from grammar_ls.ide.actions.refactorings import refactorings
from grammar_ls.ide.codes import NOT_LL1, Diagnostic
from grammar_ls.ide.diagnostics import diagnose, nearest
from grammar_ls.ide.document import Document
from grammar_ls.ide.findings import Finding
from grammar_ls.syntax.tree import Span

_MOST_FINDINGS = 30
_REFACTORINGS = ("refactor.rewrite", "refactor.inline", "refactor.extract")


def actions(
    document: Document,
    span: Span,
    shown: Iterable[Span] = (),
    only: Iterable[str] | None = None,
    is_automatic: bool = False,
) -> list[CodeAction]:
    """`shown` are the diagnostics that the editor has there, and `only` the kinds that it wants.

    `is_automatic` says that the user did not ask, as when the file is being saved.
    """
    if document.source.read_only_format:
        return settling_actions(document, span) if only is None or "quickfix" in only else []
    kinds, spans = None if only is None else tuple(only), [span, *shown][:_MOST_FINDINGS]

    def wants(kind: str) -> bool:
        return kinds is None or any(not k or f"{kind}.".startswith(f"{k}.") for k in kinds)

    has_conflicts = any(finding.code in NOT_LL1 for finding in document.findings)
    found = _fixes(document, spans) if wants("quickfix") else []
    if has_conflicts and wants("quickfix") and _offers_whole_file(document, found):
        whole_file = repairs.whole_file_action(document)
        # VS Code lists an action with no diagnostic last, below the one that only allows it.
        found.append(whole_file._replace(kind="quickfix", fixes=_first_conflict(found)))
    # On a diagnostic the menu is for its fixes. The rest comes when it is asked for by kind.
    is_for_fixes = kinds is None and len(spans) > 1 and any(action.fixes for action in found)
    if any(map(wants, _REFACTORINGS)) and not is_for_fixes:
        found += refactorings(document, span)
    # An editor applies whatever it gets for a `source` kind on saving.
    is_saving = kinds is not None and is_automatic
    if has_conflicts and kinds is not None and not is_saving:
        found.append(repairs.fix_all_action(document))
    first = next(iter(document.tree.block_index), None)
    if first and not is_saving:
        if kinds is not None:
            found += notation_actions(document, every=True)
        elif _is_on_head(document, span) and not has_conflicts:
            found += notation_actions(document, every=False)
    unique: dict[str, CodeAction] = {}
    for action in found:
        if wants(action.kind):
            unique.setdefault(action.title, action)
    return sorted(unique.values(), key=lambda action: action.silences)


def _first_conflict(fixes: list[CodeAction]) -> Diagnostic | None:
    for action in fixes:
        if action.fixes and action.fixes.code in NOT_LL1:
            return action.fixes
    return None


def _is_on_head(document: Document, span: Span) -> bool:
    """Whether the cursor is on the first rule's name, where the lens says how the file is read."""
    first = next(iter(document.tree.block_index))
    head = document.tree.span(first, first.head)
    return head.start <= span.start <= head.end


def _offers_whole_file(document: Document, fixes: list[CodeAction]) -> bool:
    if any(action.fixes and action.fixes.code == "syntax-error" for action in fixes):
        return False
    return repairs.whole_file_can_change(document)


def _fixes(document: Document, spans: list[Span]) -> list[CodeAction]:
    """What the editor asked about comes first, then what touches it, then the rule's conflicts."""
    asked, touched, in_rule = [], [], []
    definition = document.tree.definition_at(spans[0].start)
    for finding in _candidates(document, spans):
        diagnostic = diagnose(document, finding)
        start, end = diagnostic.span
        if diagnostic.span in spans[1:]:
            asked.append((finding, diagnostic))
        elif any(start <= span.end and span.start <= end for span in spans):
            touched.append((finding, diagnostic))
        elif finding.code in NOT_LL1 and definition and finding.rule == definition.name:
            in_rule.append((finding, diagnostic))
    fixes: list[CodeAction] = []
    for finding, diagnostic in asked + touched or in_rule:
        # An editor applies the preferred fix unasked only if there is just one.
        has_preferred = any(action.preferred for action in fixes)
        for action in quick_fixes(document, finding):
            is_preferred = action.preferred and not has_preferred
            fixes.append(action._replace(fixes=diagnostic, preferred=is_preferred))
    return fixes


def _candidates(document: Document, spans: list[Span]) -> list[Finding]:
    """The findings of the rules at `spans`, and any others in their blocks."""
    tree = document.tree
    low = tree.index_at(min(span.start for span in spans) - 1)
    high = tree.index_at(max(span.end for span in spans))
    names = {d.name for block in tree.blocks[low : high + 1] for d in block.definitions}
    start, end = tree.starts[low], tree.starts[high + 1]
    near = [f for f in document.findings if f.rule in names or start <= f.offset <= end]
    return nearest(near, spans[0].start, _MOST_FINDINGS)
