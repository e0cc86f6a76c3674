"""Tries repairs before they are offered, so that none fails or leads astray when it is chosen.

Only a small grammar is tried, and only for a moment. Past that, a repair is offered on trust.
"""

from grammar_ls.ide.actions.action import Action
from grammar_ls.ide.codes import NOT_LL1
from grammar_ls.ide.document import Document
from grammar_ls.rewrite.draft import Refusal
from grammar_ls.rewrite.fix import Options, Repair, repair
from grammar_ls.rewrite.prospects import TRIAL_STEPS
from grammar_ls.support.limits import LimitExceeded
from grammar_ls.syntax.edit import applied


def _trial(document: Document, options: Options) -> Repair:
    if options not in document.trials:
        document.trials[options] = repair(document.source, options._replace(steps=TRIAL_STEPS))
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
    return _conflicts(Document(result.source), name) < _conflicts(document, name)


def succeeds(document: Document, action: Action) -> bool:
    return not document.is_small or _text_after(document, action) != document.text


def against_examples(document: Document, action: Action) -> Action:
    """Removing a rule can remove a keyword. If an example then fails, the action is disabled."""
    if document.is_small and document.source.declarations.examples and not action.disabled:
        try:
            action.build(lambda _: None)
        except (Refusal, LimitExceeded) as reason:
            return action._replace(disabled=str(reason))
    return action


def is_same_edit(document: Document, action: Action, options: Options) -> bool:
    result = finished(document, options)
    return result is not None and result.source.tree.text == _text_after(document, action)


def loses_ground(document: Document, action: Action, name: str) -> bool:
    """Whether fewer conflicts can be repaired after `action` than without it.

    If a small grammar's search is too long to tell, the conflict is a hard one, and so it may.
    """
    direct = finished(document, Options(rule=name))
    if direct is None:
        return document.is_small
    best, after = (
        Document(direct.source),
        Document.of(_text_after(document, action), document, document.tree.suffix),
    )
    if _conflicts(after) <= _conflicts(best):
        return False
    with_action, without = finished(after, Options()), finished(best, Options())
    if with_action is None or without is None:
        return True
    return _conflicts(Document(with_action.source)) > _conflicts(Document(without.source))


def _text_after(document: Document, action: Action) -> str:
    if action.title not in document.previews:
        try:
            text = applied(document.text, action.build(lambda _: None))
        except (Refusal, LimitExceeded):
            text = document.text
        document.previews[action.title] = text
    return document.previews[action.title]


def _conflicts(document: Document, name: str | None = None) -> int:
    return sum(f.code in NOT_LL1 and name in (None, f.rule) for f in document.findings)
