"""Completion, rename and formatting."""

import re

from lsprotocol import types

from grammar_ls.dialects.formatting import format_edits
from grammar_ls.ide import navigation
from grammar_ls.ide.completion import Suggestion, complete
from grammar_ls.ide.file_end import with_file_end
from grammar_ls.ide.indentation import align_bar
from grammar_ls.server.positions import Json
from grammar_ls.server.session import Features, Session, promptly

features = Features()

_KINDS = {
    "rule": types.CompletionItemKind.Function,
    "terminal": types.CompletionItemKind.Value,
    "keyword": types.CompletionItemKind.Keyword,
}


def _completion_item(item: Suggestion, typed: Json, takes_snippets: bool) -> Json:
    result = {
        "label": item.label,
        "kind": _KINDS[item.kind],
        "detail": item.detail,
        "filterText": item.filter_text,  # Without it, Neovim does not filter by what is typed.
        "textEdit": {"range": typed, "newText": item.text},
    }
    if item.alias:
        # Eglot 1.9 inserts this before it applies the edit, and fails if the word gets shorter.
        result["insertText"] = item.alias
    if " " not in item.text or not takes_snippets:
        return result
    # Neovim cuts a plain text at its first space. Of a snippet, it inserts the whole label.
    return result | {
        "label": item.text,
        "insertTextFormat": types.InsertTextFormat.Snippet,
        "textEdit": {"range": typed, "newText": re.sub(r"[\\$}]", r"\\\g<0>", item.text)},
    }


@features(
    types.TEXT_DOCUMENT_COMPLETION, types.CompletionOptions(trigger_characters=["%", "<", "\\"])
)
def completion(session: Session, params: types.CompletionParams) -> Json:
    snapshot, offset = session.at(params)
    found = complete(snapshot.document, offset)
    typed = snapshot.positions.range(found.span)
    takes_snippets = session.abilities.has("textDocument.completion.completionItem.snippetSupport")
    items = [_completion_item(item, typed, takes_snippets) for item in found.items]
    return {"isIncomplete": not found.is_complete, "items": items}


@features(types.TEXT_DOCUMENT_PREPARE_RENAME)
def prepare_rename(session: Session, params: types.PrepareRenameParams) -> Json | None:
    snapshot, offset = session.at(params)
    if not (span := navigation.prepare_rename(snapshot.document, offset)):
        return None
    return {
        "range": snapshot.positions.range(span),
        "placeholder": snapshot.document.text[slice(*span)],
    }


@features(types.TEXT_DOCUMENT_RENAME)
def rename(session: Session, params: types.RenameParams) -> Json:
    snapshot, offset = session.at(params)
    return session.workspace_edit(
        snapshot, navigation.rename(snapshot.document, offset, params.new_name)
    )


@features(types.TEXT_DOCUMENT_FORMATTING)
def formatting(session: Session, params: types.DocumentFormattingParams) -> object:
    snapshot = session.snapshot(params.text_document.uri)

    def work() -> list[Json]:
        edits = with_file_end(
            snapshot.document.text,
            format_edits(snapshot.document.tree),
            insert_newline=params.options.insert_final_newline,
            trim_newlines=bool(params.options.trim_final_newlines),
        )
        return snapshot.positions.text_edits(edits)

    return promptly(snapshot, work)


@features(types.TEXT_DOCUMENT_ON_TYPE_FORMATTING, types.DocumentOnTypeFormattingOptions("|"))
def on_type_formatting(session: Session, params: types.DocumentOnTypeFormattingParams) -> object:
    snapshot, offset = session.at(params)
    return snapshot.positions.text_edits(align_bar(snapshot.document.lines, offset))
