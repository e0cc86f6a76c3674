"""Buffers that have no file yet."""

from tests.editors.neovim import LEFT_RECURSIVE, REPAIRED, Neovim


def new_grammar(nvim: Neovim, text: str) -> None:
    nvim.command("new")
    nvim.lua("vim.api.nvim_buf_set_lines(0, 0, -1, true, ...)", text.splitlines())
    nvim.command("set filetype=grammar")


def test_each_gets_its_own_diagnostics(nvim):
    new_grammar(nvim, LEFT_RECURSIVE)
    new_grammar(nvim, "S -> a b | a c")
    nvim.until(nvim.codes, ["common-prefix"])
    nvim.command("wincmd p")
    nvim.until(nvim.codes, ["left-recursion"])


def test_a_code_action_edits_the_buffer(nvim):
    new_grammar(nvim, LEFT_RECURSIVE)
    nvim.until(nvim.codes)
    nvim.lua("vim.lsp.buf.code_action({ apply = true, context = { only = { 'source.fixAll' } } })")
    nvim.until(nvim.text, REPAIRED)


def test_the_first_write_names_it(nvim):
    new_grammar(nvim, LEFT_RECURSIVE)
    nvim.until(nvim.codes)
    nvim.type(r":write my\ sums.grammar<CR>")
    assert (nvim.folder / "my sums.grammar").read_text() == LEFT_RECURSIVE
    assert nvim.eval("[expand('%:t'), &modified, &swapfile]") == ["my sums.grammar", 0, 1]

    nvim.type("ccE -> T a | T b<Esc>:write<CR>")
    assert (nvim.folder / "my sums.grammar").read_text() == "E -> T a | T b\nT -> id\n"
    nvim.until(nvim.codes, ["common-prefix"])
    assert "untitled:" not in nvim.eval("execute('ls!')")


def test_a_write_needs_a_name_and_spares_another_file(nvim):
    (taken := nvim.folder / "taken.grammar").write_text("S -> a\n")
    new_grammar(nvim, LEFT_RECURSIVE)
    nvim.type(":write<CR>")
    assert "E32: No file name" in nvim.messages()
    nvim.type(":wq<CR>")
    nvim.type(":write taken.grammar<CR>")
    assert "E13: File exists" in nvim.messages()
    assert (taken.read_text(), nvim.eval("&modified")) == ("S -> a\n", 1)
    nvim.type(":write! taken.grammar<CR>")
    assert taken.read_text() == LEFT_RECURSIVE
