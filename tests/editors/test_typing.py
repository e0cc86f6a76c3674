"""What is typed is what the buffer holds, with Neovim's own settings."""

import pytest

from tests.editors.neovim import HERE

GRAMMARS = sorted((HERE / "typed").glob("*.grammar"))
"""The VS Code extension's tests type these too."""
NOTE_THE_PUBLISHED_VERSION = """
_G.published = {}
local show = vim.lsp.handlers["textDocument/publishDiagnostics"]
vim.lsp.handlers["textDocument/publishDiagnostics"] = function(err, params, context)
  show(err, params, context)
  published[params.uri] = params.version
end
"""
IS_PUBLISHED = """
-- Any request sends the changes that Neovim is holding back.
local params = { textDocument = vim.lsp.util.make_text_document_params() }
vim.lsp.buf_request(0, "textDocument/foldingRange", params, function() end)
local version = vim.lsp.util.buf_versions[vim.api.nvim_get_current_buf()]
return published[params.textDocument.uri] == version
"""


@pytest.mark.parametrize("path", GRAMMARS, ids=lambda path: path.stem)
def test_a_whole_grammar_is_typed_key_by_key(nvim, path):
    text = path.read_text(encoding="utf-8")
    nvim.edit("")
    nvim.type("i")
    nvim.type_each_key(text)
    assert nvim.text() == text + "\n"


def test_a_new_file_and_the_rule_being_typed_are_not_red(start):
    nvim = start(NOTE_THE_PUBLISHED_VERSION)
    for path in GRAMMARS:
        nvim.edit("", path.name)
        first_lines = path.read_text(encoding="utf-8").splitlines(keepends=True)[:6]
        for key in "i" + "".join(first_lines):
            nvim.type_each_key(key)
            nvim.until(lambda: nvim.lua(IS_PUBLISHED))
            red = {d["code"] for d in nvim.diagnostics() if d["severity"] == 1}
            # An example fails for as long as its rules are missing.
            assert red <= {"failed-example"}, nvim.text()
        nvim.type("<Esc>")


def test_a_bar_moves_under_the_bar_above_and_a_rule_starts_at_the_margin(nvim):
    nvim.edit("")
    nvim.type("i")
    nvim.type_each_key("S -> a\n   | b\n| T\nT -> c")
    nvim.type("<Esc>koU -> d")
    assert nvim.text() == "S -> a\n   | b\n   | T\nU -> d\nT -> c\n"


def test_a_line_that_is_split_keeps_its_indentation(nvim):
    nvim.edit("S -> a\n   | b | c\n")
    nvim.type("jfbla<CR>")
    assert nvim.text() == "S -> a\n   | b \n   | c\n"


def test_indenting_the_file_keeps_its_layout(nvim):
    text = "S -> a\n     b\n   | c\n   ;\nT -> d\n"
    nvim.edit(text)
    nvim.type("gg=G")
    assert nvim.text() == text


@pytest.mark.parametrize(
    ("rules", "typed", "completed"),
    [
        ("S -> a\n", "T -> eps", "T -> ε"),
        ("S -> a\n", "T -> \\eps", "T -> ε"),
        ("S -> a\n", "T \\to", "T →"),
        ("<my item> ::= a\n", "<s> ::= <my i", "<s> ::= <my item>"),
        ("<my item> ::= a\n", "<s> ::= <m", "<s> ::= <my item>"),
        ("<my long item> ::= a\n", "<s> ::= <my l", "<s> ::= <my long item>"),
    ],
)
def test_completion_gives_the_signs_and_whole_names(nvim, rules, typed, completed):
    nvim.edit(rules)
    nvim.type("o")
    nvim.type_each_key(typed)
    nvim.type("<C-x><C-o>")
    nvim.until(nvim.text, f"{rules}{completed}\n")
