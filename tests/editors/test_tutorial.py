"""The tutorial's steps for Neovim give what the page shows for the command line."""

import re

from tests.editors.neovim import HERE

PAGE = (HERE.parent.parent / "docs" / "tutorial.md").read_text(encoding="utf-8")


def found(pattern):
    return re.search(pattern, PAGE, re.DOTALL)[1]


def printed_by(command):
    return found(rf"\$ {re.escape(command)}[^\n]*\n(.*?)```")


def result_of(nvim, subcommand):
    """Types the command as the page spells it, and closes its window again."""
    nvim.type(found(rf"`(:Grammar {subcommand}\b[^`]*)`") + "<CR>")
    text = nvim.text()
    nvim.type("q")
    return text


def test_the_tutorial(nvim):
    nvim.edit("", "calc.grammar")
    nvim.type_each_key("i" + found(r"```grammar\n(.*?)\n```"))
    nvim.type("<Esc>")
    nvim.until(nvim.codes, ["left-recursion"])
    assert result_of(nvim, "parse") == printed_by("grammar-ls parse calc.grammar 'num")

    title = " ".join(found(r"quick fix, \*(.*?)\*").split())
    assert nvim.take_action()[0].startswith(title)
    assert nvim.text() == printed_by("cat calc.grammar")

    for line in re.findall(r"'(%[a-z]+ [^']*)'", found(r"\$ printf ([^\n]*)")):
        nvim.type_each_key(f"Go{line}")
        nvim.type("<Esc>")
    nvim.until(nvim.codes, [])

    nvim.type("5G0K")
    window = nvim.until(lambda: nvim.lua("return vim.b.lsp_floating_preview"))
    assert "FOLLOW(E)" in nvim.text(nvim.eval(f"winbufnr({window})"))
    assert result_of(nvim, "table") == printed_by("grammar-ls table")
    assert printed_by("grammar-ls why").splitlines()[1] in result_of(nvim, "why")
    assert printed_by("grammar-ls parse calc.grammar '1 + 2'") in result_of(nvim, "trace")
    assert "def parse(" in result_of(nvim, "generate")
