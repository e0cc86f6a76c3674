"""The server's copy of a buffer stays Neovim's, whatever ends its lines."""

import pytest

from tests.editors.neovim import Neovim

MIXED = "S -> A x\r\nA -> a\r\nB -> b\n"


def rename_first_use(nvim: Neovim, name: str) -> None:
    nvim.type("gg0fA")
    nvim.lua("vim.lsp.buf.rename(...)", name)
    nvim.until(lambda: name in nvim.text())


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        (MIXED, "A | y A<Esc>"),
        (MIXED.replace("x", "😀"), "A | y A<Esc>"),
        (MIXED, "$xA | y A<Esc>"),
        (MIXED, "o  | y A<Esc>"),
        (MIXED, "jA | b A<Esc>kJ"),
        (MIXED, "jddggP"),
        ("S -> A x\r | y A\nA -> a\n", "jA A<Esc>"),
        ("S -> A x\r\nA -> a\r\n", "A | y A<CR>| z A<Esc>"),
    ],
)
def test_a_rename_after_an_edit(nvim: Neovim, text: str, keys: str) -> None:
    nvim.edit(text)
    nvim.type(keys)
    before = nvim.text()
    rename_first_use(nvim, "Item")
    assert nvim.text() == before.replace("A", "Item")


def test_a_file_of_carriage_returns_alone(start) -> None:
    nvim = start("vim.o.fileformats = 'unix,dos,mac'")
    nvim.edit("S -> A x\rA -> a\r")
    nvim.type("oS -> y A<Esc>")
    rename_first_use(nvim, "Item")
    assert nvim.text() == "S -> Item x\nS -> y Item\nItem -> a\n"
