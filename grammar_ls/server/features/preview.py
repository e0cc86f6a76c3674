"""The requests behind a preview: one view of the grammar, and a file to save."""

from collections.abc import Iterator

from lsprotocol import types

from grammar_ls.ide.document import Document
from grammar_ls.report.parse import VIEWS as PARSE_VIEWS
from grammar_ls.report.parse import parsed, rejection_line
from grammar_ls.report.sections.choices import VIEWS, Choices
from grammar_ls.server.features.lr import lr_method_of, method_of
from grammar_ls.server.features.parameters import field, later, snapshot_of
from grammar_ls.server.open_file import Snapshot
from grammar_ls.server.positions import Json
from grammar_ls.server.protocol import Later, RequestError
from grammar_ls.server.session import Features, Session
from grammar_ls.support.refusal import Refusal

features = Features()

_FORMATS = {
    "sets": ("svg", "latex"),
    "rounds": ("svg", "latex"),
    "table": ("svg", "latex"),
    "diagram": ("svg", "latex"),
    "automaton": ("svg", "latex", "dot"),
    "conflict": ("svg", "latex", "dot"),
    "tree": ("svg", "latex", "dot"),
    "trace": ("svg", "latex"),
    "derivation": ("svg", "latex"),
    "rightmost": ("svg", "latex"),
}
_NARROWEST = 200


def _number(params: Json, key: str) -> int | None:
    if params.get(key) is None:
        return None
    if (number := field(params, key, int)) < 0:
        raise RequestError(types.ErrorCodes.InvalidParams, f"`{key}` must not be negative")
    return number


def _numbers(params: Json, key: str) -> frozenset[int] | None:
    if params.get(key) is None:
        return None
    return frozenset(field({key: item}, key, int) for item in field(params, key, list))


def _sentence(document: Document, params: Json) -> list[str]:
    tokens, terminals = field(params, "sentence", list), document.grammar.terminals
    if not all(token in terminals for token in tokens):
        raise RequestError(types.ErrorCodes.InvalidParams, "`sentence` must be a list of terminals")
    return tokens


def _offset(snapshot: Snapshot, params: Json) -> int | None:
    if params.get("position") is None:
        return None
    position = field(params, "position", dict)
    line, character = (min(_number(position, k) or 0, 2**31 - 1) for k in ("line", "character"))
    return snapshot.positions.offset(types.Position(line, character))


def _choices(snapshot: Snapshot, params: Json) -> Choices:
    usual, why = Choices(), field(params, "why", dict, {})
    return Choices(
        view=field(params, "view", str, usual.view, VIEWS),
        offset=_offset(snapshot, params),
        page=_number(params, "page"),
        width=max(_NARROWEST, _number(params, "width") or usual.width),
        problems=_number(params, "problems"),
        is_quick=field(params, "quick", bool, False),
        why=(field(why, "rule", str), field(why, "token", str)) if why else None,
        method=lr_method_of(params),
        root=_number(params, "root"),
        states=_numbers(params, "states"),
        kernels=None if params.get("kernels") is None else field(params, "kernels", bool),
    )


@features("grammar/view")
def view(session: Session, params: Json) -> Later:
    snapshot = snapshot_of(session, params)
    title, choices = field(params, "title", str, "grammar"), _choices(snapshot, params)

    def work(_: object) -> Json:
        from grammar_ls.report.page import style_sheet
        from grammar_ls.report.preview import preview

        content, is_partial = preview(snapshot.document, title, snapshot.positions.locate, choices)
        answer = {"version": snapshot.version, "content": content, "style": style_sheet()}
        return answer | {"partial": is_partial}

    return Later(work)


@features("grammar/symbols")
def symbols(session: Session, params: Json) -> Later:
    snapshot = snapshot_of(session, params)
    offset = _offset(snapshot, params)

    def work(document: Document) -> Json:
        from grammar_ls.report.sections.paging import rule_at

        spell, current = document.source.spell, rule_at(document, offset)
        return {
            "rules": list(map(spell, document.grammar.names)),
            "terminals": list(map(spell, document.grammar.terminals)),
            "current": spell(current) if current else None,
        }

    return later(snapshot, work)


@features("grammar/export")
def export(session: Session, params: Json) -> Later:
    what = field(params, "what", str, among=_FORMATS)
    form = field(params, "format", str, "svg", _FORMATS[what])

    def work(document: Document) -> Json:
        lines = (_parse if what in PARSE_VIEWS else _of_grammar)(document, what, form, params)
        return {"content": "".join(f"{line}\n" for line in lines)}

    return later(snapshot_of(session, params), work)


def _of_grammar(document: Document, what: str, form: str, params: Json) -> Iterator[str]:
    from grammar_ls.report.lr.views import LrView
    from grammar_ls.report.pictures import export as saved
    from grammar_ls.report.pictures.automata import Part

    if what == "table":
        return saved.saved_table(document, form, method_of(params))
    if what == "diagram":
        rules = [] if params.get("rule") is None else [field(params, "rule", str)]
        return saved.saved_diagrams(document, form, rules)
    if what == "conflict":
        view = LrView(document, lr_method_of(params))
        return saved.saved_conflict(view, form, _number(params, "conflict") or 0)
    if what == "automaton":
        kernels = field(params, "kernels", bool, False)
        part = Part(_number(params, "root"), _numbers(params, "states"), kernels=kernels)
        return saved.saved_automaton(LrView(document, lr_method_of(params)), form, part)
    return saved.saved_sets(document, form, has_rounds=what == "rounds")


def _parse(document: Document, what: str, form: str, params: Json) -> Iterator[str]:
    from grammar_ls.report.pictures.export import Folds, saved_parse

    if params.get("sentence") is None:
        text = field(params, "input", str)
        parse = parsed(document, text, method_of(params))
    else:
        text, parse = "", document.parser.parse_sentence(_sentence(document, params))
    chains, folded = field(params, "chains", bool, False), _numbers(params, "folded") or ()
    folds = Folds(chains, folded, _number(params, "tree"))
    if not (lines := list(saved_parse(document, form, parse, what, folds))):
        raise Refusal(f"the input is rejected at {rejection_line(document, parse, text)}")
    return iter(lines)
