"""The lens, as it is on the screen."""

import pytest

from tests.editors.neovim import LEFT_RECURSIVE, REPAIRED

LENS = "» not LL(1): 1 conflict · bnf · start: E | Make LL(1)… (:Grammar fix)"


def top_row(nvim):
    return nvim.screen()[0].strip()


def test_the_lens_follows_edits(nvim):
    nvim.edit(LEFT_RECURSIVE)
    nvim.until(lambda: top_row(nvim), LENS)
    nvim.type("ccS -> T<Esc>")
    nvim.until(lambda: top_row(nvim), "» LL(1) · bnf · start: S")


@pytest.mark.parametrize("columns", [80, 100])
def test_a_warning_leaves_room_for_the_verdict(start, columns):
    nvim = start(f"vim.o.columns = {columns}")
    nvim.edit("E -> E + E | E - E | E * E | E / E | ( E ) | id\n")
    nvim.until(lambda: "■" in nvim.screen()[1])
    nvim.until(lambda: top_row(nvim), LENS)


def test_it_is_back_after_a_jump_to_the_top(nvim):
    nvim.edit(LEFT_RECURSIVE + "\n" * 100)
    nvim.until(lambda: top_row(nvim), LENS)
    nvim.type("G")
    assert top_row(nvim) == ""
    nvim.type("gg")
    nvim.until(lambda: top_row(nvim), LENS)


@pytest.mark.parametrize("keys", ["", "A"], ids=["normal", "insert"])
def test_a_click_on_it_leads_to_the_repair(nvim, keys):
    nvim.edit(LEFT_RECURSIVE)
    nvim.until(nvim.codes)
    nvim.until(lambda: top_row(nvim), LENS)
    nvim.type(keys)
    nvim.click("Make LL(1)")
    nvim.type("<CR>")
    assert nvim.text() == REPAIRED


def test_other_clicks_only_move_the_cursor(nvim):
    nvim.edit(LEFT_RECURSIVE)
    nvim.until(nvim.codes)
    nvim.until(lambda: top_row(nvim), LENS)
    nvim.click("conflict")
    nvim.click("id")
    assert (nvim.windows(), nvim.eval("getpos('.')[1:2]")) == (1, [2, 6])


def test_neovims_own_way_to_run_a_lens_works(nvim):
    nvim.edit(LEFT_RECURSIVE)
    nvim.until(lambda: top_row(nvim), LENS)
    nvim.type(":lua vim.lsp.codelens.run()<CR><CR>")
    assert nvim.text() == REPAIRED


def test_it_goes_with_the_server(nvim):
    nvim.edit(LEFT_RECURSIVE)
    nvim.until(lambda: top_row(nvim), LENS)
    nvim.lua("vim.lsp.buf_detach_client(0, vim.lsp.get_clients({ bufnr = 0 })[1].id)")
    assert nvim.virtual_text("codelens") == []
