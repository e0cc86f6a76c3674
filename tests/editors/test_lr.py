"""The LR views of `:Grammar`."""

import re

import pytest

from tests.editors.neovim import DANGLING_ELSE, LEFT_RECURSIVE, REPAIRED

LIST = "L -> L x | x\n"


@pytest.mark.parametrize(
    ("grammar", "command", "pattern"),
    [
        (LEFT_RECURSIVE, "classify", r"SLR\(1\) +yes"),
        (DANGLING_ELSE, "lrtable", r"(?s)\ALALR\(1\).*ACTION.*two trees for"),
        (LIST, "automaton lr0", r"\ALR\(0\): 4 states"),
        (LIST, "lrtrace slr x x", r"(?s)\Aaccepted.*0 L 1 x 3"),
        (REPAIRED, "rounds", r"yes₁"),
        (LIST, "rightmost x x", r"⇒ L x\n⇒ x x"),
    ],
)
def test_each_view(nvim, grammar, command, pattern):
    nvim.edit(grammar)
    nvim.command(f"Grammar {command}")
    assert nvim.notices() == []
    assert re.search(pattern, nvim.text())


def test_a_wrong_method_is_one_message_and_the_right_ones_are_completed(nvim):
    nvim.edit(LIST)
    nvim.command("Grammar lrtrace x x")
    [notice] = nvim.notices()
    assert "{method} {input}, with one of lr0, slr, lalr, lr1" in notice
    assert nvim.eval("getcompletion('Grammar automaton lr', 'cmdline')") == ["lr0", "lr1"]


def test_a_move_leads_to_its_state_and_back(nvim):
    nvim.edit(LIST)
    nvim.command("Grammar automaton")
    nvim.type("/go to 3<CR><CR>")
    assert nvim.eval("getline('.')") == "State 3"
    nvim.type("<C-o>")
    assert nvim.eval("getline('.')") == "  on x go to 3"


def test_an_edit_marks_the_view_and_r_refreshes_it(nvim):
    nvim.edit(LIST)
    nvim.command("Grammar automaton")
    view = nvim.eval("bufnr()")
    nvim.type("<C-w>pA | y<Esc>")
    nvim.until(lambda: "out of date" in nvim.eval(f"getbufvar({view}, 'grammar_warning')"))
    assert "4 states" in nvim.text(view)
    nvim.type("<C-w>pr")
    nvim.until(lambda: "5 states" in nvim.text(view))
    assert nvim.eval("b:grammar_warning") == ""
