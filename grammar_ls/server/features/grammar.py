"""The `grammar/*` requests, from which an editor builds its views. See `docs/protocol.md`."""

import threading
from collections.abc import Callable
from itertools import islice
from typing import Any, TypeVar

from lsprotocol import types

from grammar_ls.analysis.ll_k import MAX_K
from grammar_ls.ide.codes import SEVERITIES
from grammar_ls.ide.diagnostics import summary, verdict
from grammar_ls.ide.document import Document
from grammar_ls.ide.readiness import generate_parser, require_grammar
from grammar_ls.ide.why import why as reasons
from grammar_ls.report import parse as parse_report
from grammar_ls.report.data import analysis_data
from grammar_ls.report.repair import repair_lines
from grammar_ls.report.sets import sets_markdown, sets_text
from grammar_ls.report.table import table_lines
from grammar_ls.rewrite.fix import Options, repair
from grammar_ls.server import manual
from grammar_ls.server.open_file import Snapshot
from grammar_ls.server.positions import Json
from grammar_ls.server.progress import reporting
from grammar_ls.server.protocol import Later, RequestError
from grammar_ls.server.session import Features, Session

features = Features()

T = TypeVar("T")
_MOST_TRACE_ROWS = 2000


def _field(params: Json, key: str, kind: type[T], default: T | None = None, among: Any = None) -> T:
    value = default if params.get(key) is None else params[key]
    if not isinstance(value, kind) or (among is not None and value not in among):
        expected = (
            f"one of {', '.join(map(str, among))}" if among else f"of the type {kind.__name__}"
        )
        raise RequestError(types.ErrorCodes.InvalidParams, f"`{key}` must be {expected}")
    return value


def _snapshot(session: Session, params: Json) -> Snapshot:
    return session.snapshot(_field(_field(params, "textDocument", dict), "uri", str))


def _later(snapshot: Snapshot, work: Callable[[Document], Json]) -> Later:
    require_grammar(snapshot.document)
    return Later(lambda _: {"version": snapshot.version} | work(snapshot.document))


@features("grammar/status")
def status(session: Session, params: Json) -> Json:
    document = (snapshot := _snapshot(session, params)).document
    return {
        "version": snapshot.version,
        "ll1": verdict(document) == "LL(1)",
        "verdict": verdict(document),
        "notation": document.tree.style.notation,
        "starts": document.grammar.starts,
        "summary": summary(document),
    }


@features("grammar/analyze")
def analyze(session: Session, params: Json) -> Later:
    form = _field(params, "format", str, "text", ("text", "markdown", "json"))
    k = None if params.get("k") is None else _field(params, "k", int, among=range(1, MAX_K + 1))

    def work(document: Document) -> Json:
        if form == "json":
            return {"content": analysis_data(document, k)}
        return {"content": "\n".join((sets_text if form == "text" else sets_markdown)(document, k))}

    return _later(_snapshot(session, params), work)


@features("grammar/table")
def table(session: Session, params: Json) -> Later:
    form = _field(params, "format", str, "text", ("text", "markdown", "csv", "latex", "json"))
    k = _field(params, "k", int, 1, range(1, MAX_K + 1))
    return _later(
        _snapshot(session, params), lambda d: {"content": "\n".join(table_lines(d, k, form))}
    )


@features("grammar/parse")
def parse(session: Session, params: Json) -> Later:
    text = _field(params, "input", str)
    view = _field(params, "view", str, "tree", ("tree", "trace", "derivation"))

    def work(document: Document) -> Json:
        from grammar_ls.report.page import tree_html

        result = document.parser.parse(text)
        outcome = result.outcome
        message = parse_report.AMBIGUOUS if len(outcome.derivations) > 1 else "accepted"
        if not result.accepted:
            message = f"rejected at {parse_report.rejection_line(document, result, text)}"
        trace = next(iter(parse_report.traces(document, result)), iter(()))
        return {
            "accepted": result.accepted,
            "ambiguous": len(outcome.derivations) > 1,
            "message": message,
            "expected": outcome.expected,
            "content": "\n".join(parse_report.parse_lines(document, result, view)),
            "trees": [str(tree_html(document, tree)) for tree in document.parser.trees(result)],
            "trace": [row._asdict() for row in islice(trace, _MOST_TRACE_ROWS)],
        }

    return _later(_snapshot(session, params), work)


@features("grammar/why")
def why(session: Session, params: Json) -> Later:
    snapshot = _snapshot(session, params)
    rule, token = _field(params, "rule", str), _field(params, "token", str)

    def work(document: Document) -> Json:
        first, follow = (
            {
                "text": text,
                "chain": [{"location": snapshot.location(s), "message": m} for s, m in chain],
            }
            for text, chain in reasons(document, rule, token)
        )
        return {"first": first, "follow": follow}

    return _later(snapshot, work)


@features("grammar/generate")
def generate(session: Session, params: Json) -> Later:
    return _later(
        _snapshot(session, params), lambda document: {"content": generate_parser(document)}
    )


@features("grammar/report")
def report(session: Session, params: Json) -> Later:
    snapshot = _snapshot(session, params)
    title = _field(params, "title", str, "grammar")
    fragment = _field(params, "fragment", bool, False)

    def work(_: object) -> Json:
        from grammar_ls.report import page

        if not fragment:
            return {"version": snapshot.version, "content": page.page(snapshot.document, title)}
        body = page.body(snapshot.document, title, snapshot.positions.locate)
        return {"version": snapshot.version, "content": body, "style": page.style_sheet()}

    return Later(work)


@features("grammar/fix")
def fix(session: Session, params: Json) -> Later:
    snapshot, token = _snapshot(session, params), params.get("workDoneToken")
    require_grammar(before := snapshot.document)

    def work(cancel: threading.Event) -> Json:
        with reporting(
            session, "Make LL(1)", cancel, token if isinstance(token, int | str) else None
        ) as progress:
            result = repair(before.source, Options(nearest_else=True), progress)
        after = Document(result.source)
        return {
            "version": snapshot.version,
            "content": after.text,
            "edits": snapshot.positions.text_edits(result.edits),
            "ll1": after.analysis.is_ll1,
            "notes": list(repair_lines(before, after, result)),
        }

    return Later(work)


@features("grammar/explain")
def explain(_: Session, params: Json) -> Json:
    if params.get("code") is None:
        return {"codes": list(SEVERITIES), "content": manual.path().read_text(encoding="utf-8")}
    code = _field(params, "code", str, among=SEVERITIES)
    return {"codes": [code], "content": manual.entry(code)}
