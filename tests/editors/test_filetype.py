"""What needs no server: filetypes, the fallback syntax, comments and help."""

import re
import shutil

import pytest

from tests.editors.neovim import PLUGIN, Neovim


@pytest.mark.parametrize("name", ["a.grammar", "a.bnf", "a.ebnf"])
def test_filetype(nvim, name):
    nvim.edit("S -> a\n", name)
    assert nvim.eval("[&filetype, b:current_syntax]") == ["grammar", "grammar"]


def coloured(nvim: Neovim, text: str, group: str) -> list[str]:
    """The stretches of the text that the syntax file alone gives to a highlight group."""
    return nvim.lua(
        """
        local lines, group = ...
        vim.api.nvim_buf_set_lines(0, 0, -1, true, lines)
        vim.bo.syntax = "grammar"
        local found = {}
        for number, line in ipairs(lines) do
          local inside = false
          for column = 1, #line do
            local name = vim.fn.synIDattr(vim.fn.synID(number, column, 1), "name")
            local was_inside = inside
            inside = vim.endswith(name, group)
            if inside then
              local before = was_inside and table.remove(found) or ""
              table.insert(found, before .. line:sub(column, column))
            end
          end
        end
        return found
        """,
        text.splitlines(),
        group,
    )


@pytest.mark.parametrize(
    ("text", "group", "expected"),
    [
        ("E' -> + T E' | T'' E'", "String", []),
        ("Ä' -> <a b>' Ä' | Σ' Σ'", "String", []),
        ("S->aS'|bS'", "String", []),
        ("E' -> '+' E' | \"'\" E'", "String", ["'+'", '"\'"']),
        ("S -> a'+'b", "String", ["'+'"]),
        ("S -> '\\' a '\\'' `b` “c”", "String", ["'\\'", "'\\''", "`b`", "“c”"]),
        ("S -> 'open\nT -> b", "String", []),
        ("E' → a\n<two words> ::= b\nx = y = z\nS->a", "Head", ["E'", "<two words>", "x", "S"]),
        ("S -> ε | eps | epsilon_rule | %empty | a $", "Empty", ["ε", "eps", "%empty", "$"]),
        ("# a\nS -> '#' b // c\nT -> # | #x41 # d", "Comment", ["# a", "// c", "# d"]),
        ("/* a\nb */ S = c (* d (* e *) *) f", "Comment", ["/* a", "b */", "(* d (* e *) *)"]),
        ("Op -> (*) | b\nT -> c", "Comment", []),
        ("%start S\n%token n /[/']+/ # a", "Directive", ["%start", "%token"]),
        ("%token n /[/']+/ # a\n%skip /#.*/", "Pattern", ["/[/']+/", "/#.*/"]),
        ("%accept a // b", "Comment", []),
    ],
)
def test_syntax(nvim, text, group, expected):
    assert coloured(nvim, text, group) == expected


def test_a_commented_alternative_is_out_of_the_grammar(nvim):
    nvim.edit("S -> a\n   | S b\n")
    nvim.until(nvim.codes, ["left-recursion"])
    nvim.type("jgcc")
    assert nvim.text() == "S -> a\n   # | S b\n"
    nvim.until(nvim.codes, [])


def test_another_filetype_undoes_the_settings(nvim):
    nvim.edit("S -> a\n")
    nvim.command("set filetype=none")
    assert nvim.eval("[&commentstring, &formatoptions]") == ["", nvim.eval("&g:formatoptions")]


def test_the_help_tags_are_current(nvim):
    """After a change to the help file, run `:helptags editors/nvim/doc`."""
    shutil.copy(PLUGIN / "doc" / "grammar-ls.txt", nvim.folder)
    nvim.command("helptags .")
    assert (nvim.folder / "tags").read_text() == (PLUGIN / "doc" / "tags").read_text()


def test_every_subcommand_and_link_has_its_help(nvim):
    page = (PLUGIN / "doc" / "grammar-ls.txt").read_text(encoding="utf-8")
    subcommands = [f":Grammar-{name}" for name in nvim.completions("Grammar ")]
    for tag in [*subcommands, *re.findall(r"\|(\S+?)\|", page)]:
        nvim.command(f"help {tag}")
        assert f"*{tag}*" in nvim.eval("getline('.')")
