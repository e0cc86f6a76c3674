"""Finding one's way: definitions, references, the outline, folds and selections."""

from lsprotocol import types

from grammar_ls.ide import navigation, structure
from grammar_ls.server.positions import Json
from grammar_ls.server.session import Features, Session, promptly

features = Features()


@features(types.TEXT_DOCUMENT_DEFINITION)
def definition(session: Session, params: types.DefinitionParams) -> list[Json]:
    snapshot, offset = session.at(params)
    spans = navigation.definitions(snapshot.document, offset)
    return [snapshot.location(span) for span in spans]


@features(types.TEXT_DOCUMENT_REFERENCES)
def references(session: Session, params: types.ReferenceParams) -> list[Json]:
    snapshot, offset = session.at(params)
    uses = navigation.references(snapshot.document, offset)
    return [
        snapshot.location(use.span)
        for use in uses
        if params.context.include_declaration or not use.is_head
    ]


@features(types.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT)
def document_highlight(session: Session, params: types.DocumentHighlightParams) -> list[Json]:
    snapshot, offset = session.at(params)
    kinds = types.DocumentHighlightKind
    return [
        {
            "range": snapshot.positions.range(use.span),
            "kind": kinds.Write if use.is_head else kinds.Read,
        }
        for use in navigation.references(snapshot.document, offset)
    ]


@features(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)
def document_symbols(session: Session, params: types.DocumentSymbolParams) -> object:
    snapshot = session.snapshot(params.text_document.uri)
    is_tree = session.abilities.has("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport")

    def convert(symbol: structure.Symbol) -> Json:
        kind = types.SymbolKind.Constant if symbol.lexical else types.SymbolKind.Function
        if not is_tree:
            return {"name": symbol.name, "kind": kind, "location": snapshot.location(symbol.span)}
        whole, head = map(snapshot.positions.range, (symbol.span, symbol.head))
        return {
            "name": symbol.name,
            "kind": kind,
            "detail": symbol.detail,
            "range": whole,
            "selectionRange": head,
        }

    return promptly(snapshot, lambda: list(map(convert, structure.symbols(snapshot.document))))


@features(types.TEXT_DOCUMENT_FOLDING_RANGE)
def folding_ranges(session: Session, params: types.FoldingRangeParams) -> object:
    snapshot = session.snapshot(params.text_document.uri)
    most = session.abilities.get("textDocument.foldingRange.rangeLimit")
    return promptly(
        snapshot,
        lambda: [
            {"startLine": first, "endLine": last} | ({"kind": "comment"} if is_comment else {})
            for first, last, is_comment in sorted(structure.folds(snapshot.document))[:most]
        ],
    )


@features(types.TEXT_DOCUMENT_SELECTION_RANGE)
def selection_ranges(session: Session, params: types.SelectionRangeParams) -> list[Json]:
    snapshot, results = session.snapshot(params.text_document.uri), []
    for position in params.positions:
        chain: Json = {}
        for span in structure.selection_spans(
            snapshot.document, snapshot.positions.offset(position)
        ):
            chain = {"range": snapshot.positions.range(span)} | ({"parent": chain} if chain else {})
        results.append(chain)
    return results
