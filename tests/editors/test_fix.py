"""`:Grammar fix`: review, then apply."""

import pytest

from tests.editors.neovim import LEFT_RECURSIVE, REPAIRED

TWO_FAULTS = "# Sums 😀\nE → E + T | T\n\n# Calls\nT → é | é ( E )\n"


def test_nothing_changes_until_the_user_agrees(nvim):
    nvim.edit(LEFT_RECURSIVE)
    nvim.command("Grammar fix")
    assert "\n-E -> E + T | T\n+E -> T E'\n+E' -> + T E' | ε\n T -> id\n" in nvim.text()
    assert "removed left recursion from E" in nvim.text()
    nvim.type("q")
    assert (nvim.text(), nvim.eval("&modified")) == (LEFT_RECURSIVE, 0)


@pytest.mark.parametrize("newline", ["\n", "\r\n"], ids=["lf", "crlf"])
def test_the_repair_is_what_the_diff_shows_and_one_undo_step(nvim, newline):
    path = nvim.edit(TWO_FAULTS.replace("\n", newline))
    nvim.type("A!<Esc>:Grammar fix<CR>")
    diff = nvim.text().splitlines(keepends=True)
    shown = "".join(line[1:] for line in diff if line[0] in " +")
    nvim.type("<CR>:write<CR>")
    assert path.read_bytes() == shown.replace("\n", newline).encode()
    assert nvim.windows() == 1
    nvim.until(nvim.codes, [])
    nvim.type("u")
    assert nvim.text() == TWO_FAULTS.replace("😀", "😀!")


@pytest.mark.parametrize(
    ("meanwhile", "reason"),
    [
        ("A | x<Esc>", "has changed since this diff; run :Grammar fix again"),
        (":setlocal nomodifiable<CR>", "is not modifiable"),
    ],
)
def test_it_is_refused_after_a_change(nvim, meanwhile, reason):
    nvim.edit(LEFT_RECURSIVE)
    source = nvim.eval("bufnr()")
    nvim.type(f":Grammar fix<CR><C-w>p{meanwhile}")
    text = nvim.text()
    nvim.type("<C-w>p<CR>")
    assert reason in nvim.notices()[0]
    assert nvim.text(source) == text


def test_it_is_refused_once_the_grammar_is_closed(nvim):
    nvim.edit(LEFT_RECURSIVE)
    nvim.type(":Grammar fix<CR>:bwipeout test.grammar<CR><CR>")
    assert nvim.notices() == ["grammar-ls: the grammar's buffer has been closed"]


def test_writing_or_hiding_the_grammar_is_no_change(nvim):
    nvim.edit("T -> id\n")
    nvim.type("OE -> E + T | T<Esc>:Grammar fix<CR><C-w>p:write<CR>:hide<CR><CR>")
    assert (nvim.text(), nvim.windows()) == (REPAIRED, 1)


def test_an_ll1_grammar_needs_no_review(nvim):
    nvim.edit(REPAIRED)
    nvim.command("Grammar fix")
    assert nvim.notices() == ["grammar-ls: nothing changed: the grammar is LL(1)"]
    assert nvim.windows() == 1


def test_rules_in_markdown_are_repaired_inside_their_fence(nvim):
    page = "# Sums\n\nThey nest: `E` is one.\n\n```\n{}```\n\nThat is all.\n"
    (nvim.folder / "notes.md").write_text(page.format(LEFT_RECURSIVE), encoding="utf-8")
    nvim.command(f"edit {nvim.folder / 'notes.md'}")
    nvim.command("set filetype=grammar")
    nvim.until(nvim.codes, ["left-recursion"])
    nvim.command("Grammar fix")
    nvim.type("<CR>")
    assert nvim.text() == page.format(REPAIRED)
    nvim.until(nvim.codes, [])
