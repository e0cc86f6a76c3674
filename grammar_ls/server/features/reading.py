"""What shows how a file was read: hover, colours, hints and the lens."""

from lsprotocol import types

from grammar_ls.ide.diagnostics import summary
from grammar_ls.ide.highlighting import highlights
from grammar_ls.ide.hints import hints
from grammar_ls.ide.hover import hover as hover_at
from grammar_ls.ide.repair_button import offers_repair
from grammar_ls.server.open_file import Snapshot
from grammar_ls.server.positions import Json
from grammar_ls.server.session import Features, Session, promptly
from grammar_ls.syntax.tree import Span

features = Features()

_MAKE_LL1 = "grammar.makeLL1"
"""A command of the editor's plugin, which shows the result of `grammar/fix` for review."""

# Only standard types, so that every theme has a colour for each.
_TOKEN_TYPES = {
    "nonterminal": "type",
    "terminal": "string",
    "operator": "operator",
    "empty": "keyword",
    "directive": "macro",
    "pattern": "regexp",
    "comment": "comment",
}
_TYPE_NUMBERS = {role: number for number, role in enumerate(_TOKEN_TYPES)}
_LEGEND = types.SemanticTokensLegend(list(_TOKEN_TYPES.values()), ["definition"])


@features(types.TEXT_DOCUMENT_HOVER)
def hover(session: Session, params: types.HoverParams) -> Json | None:
    snapshot, offset = session.at(params)
    kind, *_ = session.abilities.get("textDocument.hover.contentFormat") or ["plaintext"]
    if not (found := hover_at(snapshot.document, offset, markdown=kind == "markdown")):
        return None
    return {
        "contents": {"kind": kind, "value": found.text},
        "range": snapshot.positions.range(found.span),
    }


def _semantic_tokens(snapshot: Snapshot, within: Span) -> Json:
    positions, lines = snapshot.positions, snapshot.positions.lines
    data: list[int] = []
    last_line = last_start = 0
    for span, role, is_head in highlights(snapshot.document.tree, within):
        (first, start), (last, end) = map(positions.locate, span)
        for line in range(first, last + 1):  # Not every client takes a token of several lines.
            stop = end
            if line < last:
                _, stop = positions.locate(lines.starts[line] + len(lines.text_of(line)))
            if stop > start:
                delta = start - last_start if line == last_line else start
                data += (line - last_line, delta, stop - start, _TYPE_NUMBERS[role], int(is_head))
                last_line, last_start = line, start
            start = 0
    return {"data": data}


@features(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, _LEGEND)
def semantic_tokens(session: Session, params: types.SemanticTokensParams) -> object:
    snapshot = session.snapshot(params.text_document.uri)
    return promptly(
        snapshot, lambda: _semantic_tokens(snapshot, Span(0, len(snapshot.document.text)))
    )


@features(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_RANGE, _LEGEND)
def semantic_tokens_in_range(session: Session, params: types.SemanticTokensRangeParams) -> Json:
    snapshot = session.snapshot(params.text_document.uri)
    return _semantic_tokens(snapshot, snapshot.positions.span(params.range))


@features(types.TEXT_DOCUMENT_INLAY_HINT)
def inlay_hints(session: Session, params: types.InlayHintParams) -> object:
    snapshot = session.snapshot(params.text_document.uri)
    if not session.settings.inlay_hints:
        return []
    found = hints(snapshot.document, snapshot.positions.span(params.range))
    return promptly(
        snapshot,
        lambda: [
            {
                "position": snapshot.positions.position(offset),
                "label": label,
                "tooltip": "PREDICT",
                "paddingLeft": True,
            }
            for offset, label in found
        ],
    )


@features(types.TEXT_DOCUMENT_CODE_LENS)
def code_lens(session: Session, params: types.CodeLensParams) -> list[Json]:
    snapshot = session.snapshot(params.text_document.uri)
    tree = snapshot.document.tree
    if not session.settings.code_lens or not (first := next(iter(tree.block_index), None)):
        return []
    commands: list[Json] = [{"title": summary(snapshot.document), "command": ""}]
    has_command = session.abilities.has("experimental.commands", _MAKE_LL1)
    if has_command and offers_repair(snapshot.document):
        commands.append({"title": "Make LL(1)…", "command": _MAKE_LL1, "arguments": [snapshot.uri]})
    head = snapshot.positions.range(tree.span(first, first.head))
    return [{"range": head, "command": command} for command in commands]
