"""The main loop, through Neovim's own keys."""

import pytest

from tests.editors.neovim import LEFT_RECURSIVE, REPAIRED, Neovim


def apply_action(nvim: Neovim, title: str) -> None:
    before = nvim.text()
    nvim.lua(
        """
        local title = ...
        vim.lsp.buf.code_action({ apply = true, filter = function(a) return a.title == title end })
        """,
        title,
    )
    nvim.until(lambda: nvim.text() != before)


def test_the_warning_shows_while_still_in_insert_mode(nvim):
    nvim.edit("")
    nvim.type("iE -> E + T | T")
    # The line also has the warning that T has no rule, and shows the first.
    shown = ["■■ E is left-recursive: it can begin with itself"]
    nvim.until(lambda: nvim.virtual_text("diagnostic"), shown)
    assert nvim.eval("mode()") == "i"


def test_hover_shows_the_sets(nvim):
    nvim.edit(LEFT_RECURSIVE)
    nvim.type("K")
    window = nvim.until(lambda: nvim.lua("return vim.b.lsp_floating_preview"))
    lines = nvim.text(nvim.eval(f"winbufnr({window})")).splitlines()
    assert any("FIRST" in line and "id" in line for line in lines)
    assert any("FOLLOW" in line and "+" in line and "$" in line for line in lines)


def test_a_quick_fix_is_one_undo_step(nvim):
    nvim.edit(LEFT_RECURSIVE)
    nvim.until(nvim.codes, ["left-recursion"])
    apply_action(nvim, "Remove left recursion from E")
    assert nvim.text() == REPAIRED
    nvim.until(nvim.codes, [])
    nvim.type("u")
    assert nvim.text() == LEFT_RECURSIVE
    nvim.until(nvim.codes, ["left-recursion"])


def test_rename_leaves_a_primed_name_alone(nvim):
    nvim.edit(REPAIRED)
    nvim.lua("vim.lsp.buf.rename('Sum')")
    nvim.until(nvim.text, "Sum -> T E'\nE' -> + T E' | ε\nT -> id\n")


@pytest.mark.parametrize("newline", ["\n", "\r\n"], ids=["lf", "crlf"])
def test_multibyte_text_keeps_its_places_and_line_ends(nvim, newline):
    path = nvim.edit("# 😀\nÄ → '😀' é | Ä '𝔸' é\n".replace("\n", newline))
    nvim.type("jfé" + "i'ß' <Esc>")
    line = "Ä → '😀' 'ß' é | Ä '𝔸' é"
    start = len(line[: line.rindex("Ä")].encode())
    nvim.until(
        lambda: [(d["lnum"], d["col"], d["end_col"]) for d in nvim.diagnostics()],
        [(1, start, start + len("Ä".encode()))],
    )
    apply_action(nvim, "Remove left recursion from Ä")
    nvim.command("write")
    repaired = "# 😀\nÄ → '😀' 'ß' é Ä'\nÄ' → '𝔸' é Ä' | ε\n"
    assert path.read_bytes() == repaired.replace("\n", newline).encode()


def test_completion_finishes_a_name(nvim):
    nvim.edit("Block -> Statement\nStatement -> a\n")
    nvim.type("A | b Stat<C-x><C-o>")
    nvim.until(nvim.text, "Block -> Statement | b Statement\nStatement -> a\n")


def test_neovims_own_switch_shows_the_hints(nvim):
    nvim.edit("S -> a S | ε\n")
    assert not nvim.lua("return vim.lsp.inlay_hint.is_enabled({ bufnr = 0 })")
    nvim.lua("vim.lsp.inlay_hint.enable(true, { bufnr = 0 })")
    nvim.until(nvim.hints, ["{ a }", "{ $ }"])


def test_a_renamed_buffer_is_still_checked(nvim):
    nvim.edit(LEFT_RECURSIVE)
    nvim.command("Grammar hints")
    nvim.command("file other.grammar")
    nvim.type("ccE -> T a | T b<Esc>")
    nvim.until(nvim.codes, ["common-prefix"])
    nvim.until(nvim.hints, ["{ id }"] * 3)
