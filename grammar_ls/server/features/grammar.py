"""The `grammar/*` requests, from which an editor builds its views. See `docs/protocol.md`."""

import threading
from itertools import islice

from grammar_ls.analysis.ll_k import MAX_K
from grammar_ls.codegen.languages import DEFAULT_CLASS, SUFFIXES
from grammar_ls.ide.codes import SEVERITIES
from grammar_ls.ide.diagnostics import doubts, is_ll1, summary, verdict
from grammar_ls.ide.document import Document
from grammar_ls.ide.new_warnings import edits_to
from grammar_ls.ide.readiness import require_grammar
from grammar_ls.ide.why import why as reasons
from grammar_ls.report import parse as parse_report
from grammar_ls.report.data import analysis_data
from grammar_ls.report.repair import repair_lines, repaired_document, shown_steps
from grammar_ls.report.sets import sets_lines
from grammar_ls.report.table import table_lines
from grammar_ls.rewrite.fix import Options, repair
from grammar_ls.server import manual
from grammar_ls.server.features.lr import method_of
from grammar_ls.server.features.parameters import field, later, snapshot_of
from grammar_ls.server.positions import Json
from grammar_ls.server.progress import reporting
from grammar_ls.server.protocol import Later
from grammar_ls.server.session import Features, Session

features = Features()

_MOST_TRACE_ROWS = 2000


@features("grammar/status")
def status(session: Session, params: Json) -> Json:
    snapshot = snapshot_of(session, params)
    document = snapshot.document
    return {
        "version": snapshot.version,
        "ll1": is_ll1(document),
        "verdict": verdict(document),
        "notation": document.tree.style.notation,
        "starts": document.grammar.starts,
        "summary": summary(document),
    }


@features("grammar/analyze")
def analyze(session: Session, params: Json) -> Later:
    form = field(params, "format", str, "text", ("text", "markdown", "latex", "json"))
    rounds = field(params, "rounds", bool, False)
    lookaheads = [1] if rounds else range(1, MAX_K + 1)
    k = None if params.get("k") is None else field(params, "k", int, among=lookaheads)

    def work(document: Document) -> Json:
        from grammar_ls.report.rounds import rounds_lines

        if form == "json":
            return {"content": analysis_data(document, k, rounds)}
        lines = rounds_lines(document, form) if rounds else sets_lines(document, k, form)
        return {"content": "\n".join(lines)}

    return later(snapshot_of(session, params), work)


@features("grammar/table")
def table(session: Session, params: Json) -> Later:
    form = field(params, "format", str, "text", ("text", "markdown", "csv", "latex", "json"))
    method = method_of(params)
    k = field(params, "k", int, 1, range(1, MAX_K + 1) if method == "ll" else [1])

    def work(document: Document) -> Json:
        if method == "ll":
            return {"content": "\n".join(table_lines(document, k, form))}
        from grammar_ls.report.lr.table import lr_table_lines
        from grammar_ls.report.lr.views import LrView

        return {"content": "\n".join(lr_table_lines(LrView(document, method), form))}

    return later(snapshot_of(session, params), work)


@features("grammar/parse")
def parse(session: Session, params: Json) -> Later:
    text = field(params, "input", str)
    view = field(params, "view", str, "tree", parse_report.VIEWS)
    form = field(params, "format", str, "text", ("text", "json", "html"))
    method = method_of(params)

    def work(document: Document) -> Json:
        from grammar_ls.parsing.marks import marks
        from grammar_ls.report.parse_data import parse_json
        from grammar_ls.report.sections.parses import derivations_html, tree_html

        result = parse_report.parsed(document, text, method)
        outcome = result.outcome
        message = parse_report.AMBIGUOUS if len(outcome.derivations) > 1 else "accepted"
        if not result.accepted:
            message = f"rejected at {parse_report.rejection_line(document, result, text)}"
        trace = next(iter(parse_report.traces(document, result)), iter(()))
        if form == "json":
            content = parse_json(document, result, text, view)
        elif form == "html":
            content = derivations_html(document, result, view)
        else:
            content = "\n".join(parse_report.parse_lines(document, result, view))
        marked = marks(document.grammar, result, _MOST_TRACE_ROWS) if result.accepted else None
        return {
            "accepted": result.accepted,
            "ambiguous": len(outcome.derivations) > 1,
            "message": message,
            "expected": outcome.expected,
            "notes": list(parse_report.parse_notes(document, result, view)),
            "content": content,
            "trees": [str(tree_html(document, tree)) for tree in document.parser.trees(result)],
            "trace": [row._asdict() for row in islice(trace, _MOST_TRACE_ROWS)],
            "marks": marked._asdict() if marked else None,
        }

    return later(snapshot_of(session, params), work)


@features("grammar/why")
def why(session: Session, params: Json) -> Later:
    snapshot = snapshot_of(session, params)
    rule, token = field(params, "rule", str), field(params, "token", str)

    def work(document: Document) -> Json:
        first, follow = (
            {
                "text": text,
                "chain": [{"location": snapshot.location(s), "message": m} for s, m in chain],
            }
            for text, chain in reasons(document, rule, token)
        )
        return {"first": first, "follow": follow}

    return later(snapshot, work)


@features("grammar/generate")
def generate(session: Session, params: Json) -> Later:
    asked = field(params, "language", str, "python", tuple(SUFFIXES))
    language = next(language for language in SUFFIXES if language == asked)
    class_name = field(params, "className", str, DEFAULT_CLASS)

    def work(document: Document) -> Json:
        from grammar_ls.ide.generation import generate_parser

        text, notes, warnings = generate_parser(document, language, class_name)
        return {"content": text, "notes": notes, "warnings": warnings}

    return later(snapshot_of(session, params), work)


@features("grammar/convert")
def convert(session: Session, params: Json) -> Later:
    """No editor opens a tool's file for us, so the request may bring its text along."""
    if params.get("text") is None:
        snapshot = snapshot_of(session, params)
    else:
        uri = field(field(params, "textDocument", dict), "uri", str)
        snapshot = session.new_file(uri, None, field(params, "text", str)).snapshot()

    def work(document: Document) -> Json:
        from grammar_ls.conversion.convert import convert as converted

        text, notes = converted(document)
        found = doubts(document)
        lines = [f"line {document.lines.line_of(d.span.start) + 1}: {d.message}" for d in found]
        return {"content": text, "notes": lines + notes}

    return later(snapshot, work)


@features("grammar/report")
def report(session: Session, params: Json) -> Later:
    snapshot = snapshot_of(session, params)
    title = field(params, "title", str, "grammar")
    fragment = field(params, "fragment", bool, False)

    def work(_: object) -> Json:
        from grammar_ls.report import page

        if not fragment:
            return {"version": snapshot.version, "content": page.page(snapshot.document, title)}
        body = page.body(snapshot.document, title, snapshot.positions.locate)
        return {"version": snapshot.version, "content": body, "style": page.style_sheet()}

    return Later(work)


@features("grammar/fix")
def fix(session: Session, params: Json) -> Later:
    snapshot, token = snapshot_of(session, params), params.get("workDoneToken")
    before = snapshot.document
    require_grammar(before)

    def work(cancel: threading.Event) -> Json:
        with reporting(
            session, "Make LL(1)", cancel, token if isinstance(token, int | str) else None
        ) as progress:
            result = repair(before.source, Options(nearest_else=True), progress)
        after = repaired_document(before, result)
        return {
            "version": snapshot.version,
            "content": after.text,
            "edits": snapshot.positions.text_edits(edits_to(before, after, result)),
            "ll1": after.analysis.is_ll1,
            "notes": list(repair_lines(before, after, result)),
            "steps": [step._asdict() for step in shown_steps(result)],
        }

    return Later(work)


@features("grammar/explain")
def explain(_: Session, params: Json) -> Json:
    if params.get("code") is None:
        return {"codes": list(SEVERITIES), "content": manual.path().read_text(encoding="utf-8")}
    code = field(params, "code", str, among=SEVERITIES)
    return {"codes": [code], "content": manual.entry(code)}
