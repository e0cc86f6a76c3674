"""Tries repairs before they are offered, so that none fails or leads astray when it is chosen.

Only a small grammar is tried, and only for a moment. Past that, a repair is offered on trust.
"""

from collections import Counter

from grammar_ls.analysis.verdict import Analysis
from grammar_ls.ide.actions.action import CodeAction, Rewriting
from grammar_ls.ide.document import Document
from grammar_ls.model.source import Source
from grammar_ls.rewrite.fix import Options, Repair, repair
from grammar_ls.rewrite.reported import reported
from grammar_ls.support.limits import LimitExceeded
from grammar_ls.support.refusal import Refusal


def _tried(source: Source, analysis: Analysis, options: Options) -> Repair:
    return repair(source, options._replace(is_trial=True), analysis=analysis)


def _trial(document: Document, options: Options) -> Repair:
    if options not in document.trials:
        document.trials[options] = _tried(document.source, document.analysis, options)
    return document.trials[options]


def finished(document: Document, options: Options) -> Repair | None:
    """The repair, if it takes no longer than a trial may."""
    if not document.is_small or _trial(document, options).cut_short:
        return None
    return _trial(document, options)


def is_worth_offering(document: Document, options: Options) -> bool:
    return not document.is_small or _trial(document, options).has_changed


def helps(document: Document, options: Options, name: str) -> bool:
    """Whether the repair is known to leave one rule with fewer conflicts."""
    result = finished(document, options)
    if result is None:
        return False
    return _left_by(result)[name] < reported(document.source, document.analysis)[name]


def succeeds(document: Document, action: CodeAction) -> bool:
    return not document.is_small or _after(document, action).tree.text != document.text


def against_examples(document: Document, action: CodeAction) -> CodeAction:
    """Removing a rule can remove a keyword. If an example then fails, the action is disabled."""
    if document.is_small and document.source.declarations.examples and not action.disabled:
        try:
            action.build(lambda _: None)
        except (Refusal, LimitExceeded) as reason:
            return action._replace(disabled=str(reason))
    return action


def is_same_edit(document: Document, action: CodeAction, options: Options) -> bool:
    result = finished(document, options)
    return result is not None and result.source.tree.text == _after(document, action).tree.text


def loses_ground(document: Document, action: CodeAction, name: str) -> bool:
    """Whether fewer conflicts can be repaired after `action` than without it.

    If a small grammar's search is too long to tell, the conflict is a hard one, and so it may.
    """
    direct = finished(document, Options(rule=name))
    if direct is None:
        return document.is_small
    after = _after(document, action)
    analysis = Analysis(after.grammar, document.analysis)
    if reported(after, analysis).total() <= _left_by(direct).total():
        return False
    with_action = _tried(after, analysis, Options())
    if with_action.cut_short:
        return True
    if not _left_by(with_action):
        return False
    without = _tried(direct.source, direct.analysis, Options())
    return without.cut_short or _left_by(with_action).total() > _left_by(without).total()


def _after(document: Document, action: CodeAction) -> Source:
    """The file after a single step; as it was, if that is refused."""
    assert isinstance(action.build, Rewriting)
    if action.title not in document.previews:
        try:
            document.previews[action.title] = action.build.trial.source
        except (Refusal, LimitExceeded):
            document.previews[action.title] = document.source
    return document.previews[action.title]


def _left_by(result: Repair) -> Counter[str]:
    return reported(result.source, result.analysis)
