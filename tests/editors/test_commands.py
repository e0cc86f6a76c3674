"""`:Grammar` and its views."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.editors.neovim import DANGLING_ELSE, LEFT_RECURSIVE, REPAIRED

ANGLES = "<the list> ::= 'a b' <the list> | x\n"


@pytest.mark.parametrize(
    ("grammar", "command", "pattern"),
    [
        (REPAIRED, "sets", r"E'\n +nullable +yes\n +FIRST +\{ \+"),
        ("S -> a b | a c\n", "sets 2", r"LL\(2\)"),
        (DANGLING_ELSE, "table", r"!! else Stmt !! ε"),
        ("S -> a b | a c\n", "table 2", r"\A *\| a b +\| a c"),
        (LEFT_RECURSIVE, "parse id + id", r"\Aaccepted\n\nE\n├─ E\n"),
        (LEFT_RECURSIVE, "parse id +", r"\Arejected .*expected `id`"),
        ("S -> a S | ε\n", "parse", r"\Aaccepted"),
        ("S -> '|' '\"' '%{'\n", 'parse | " %{', r"\Aaccepted"),
        (REPAIRED, "trace id", r"(?i)stack.*input.*action"),
        (REPAIRED, "derivation id + id", r"id \+ T E'"),
        (DANGLING_ELSE, "why Else else", r"can follow Else.*\n  line 1: "),
        (ANGLES, "why <the list> a b", r"<the list> can begin with `'a b'`"),
        (REPAIRED, "explain common-prefix", r"\A## common-prefix\n"),
        (REPAIRED, "explain", r"\A# Diagnostics\n"),
        (DANGLING_ELSE, "fix", r"each `else` to the nearest `if`"),
        ("S -> a S a | b S b | ε\n", "fix", r"remains, line 1"),
    ],
)
def test_the_result_is_in_a_scratch_buffer(nvim, grammar, command, pattern):
    nvim.edit(grammar)
    nvim.command(f"Grammar {command}")
    assert nvim.notices() == []
    assert re.search(pattern, nvim.text())
    assert nvim.eval("[&buftype, &modifiable, &buflisted]") == ["nofile", 0, 0]
    nvim.type("q")
    assert (nvim.windows(), nvim.text()) == (1, grammar)


@pytest.mark.parametrize(
    ("grammar", "command", "reason"),
    [
        (REPAIRED, "", ":Grammar takes one of automaton, classify, convert, derivation"),
        (REPAIRED, "set", "there is no `set`"),
        (REPAIRED, "fix it", ":Grammar fix takes no argument"),
        (REPAIRED, "table two", "usage: :Grammar table [k]"),
        (REPAIRED, "table 99", "`k` must be"),
        (REPAIRED, "why E", "usage: :Grammar why {rule} {token}"),
        (REPAIRED, "why X id", "no rule named `X`"),
        (REPAIRED, "explain 100%s", "no diagnostic has the code `100%s`"),
        ("S -> a S a | ε\n", "generate", "S cannot choose at the dot in"),
        (REPAIRED, "generate go", "usage: :Grammar generate [python|java|c] [class]"),
        ("S -> a\nT -> 'b\n", "sets", "line 2: "),
    ],
)
def test_a_refusal_is_one_message(nvim, grammar, command, reason):
    nvim.edit(grammar)
    nvim.command(f"Grammar {command}")
    [notice] = nvim.notices()
    assert notice.startswith("grammar-ls: ")
    assert reason in notice
    assert nvim.windows() == 1


def test_only_explain_works_outside_a_grammar(start):
    nvim = start()
    nvim.command("Grammar sets")
    assert ":set filetype=grammar" in nvim.notices()[0]
    nvim.command("Grammar explain left-recursion")
    assert nvim.text().startswith("## left-recursion")


def test_views_share_a_window_and_know_their_grammar(nvim):
    nvim.edit(REPAIRED)
    nvim.command("Grammar sets")
    nvim.command("Grammar parse id")
    assert nvim.text().startswith("accepted")
    assert (nvim.eval("winlayout()[0]"), nvim.windows()) == ("col", 2)
    nvim.command("vertical Grammar table")
    assert (nvim.eval("winlayout()[0]"), nvim.windows()) == ("row", 2)
    assert nvim.eval("execute('ls!')").count("grammar://") == 1


def test_a_view_follows_edits_and_outlasts_a_syntax_error(nvim):
    def bar() -> str:
        return nvim.lua(
            """
            local window = vim.fn.bufwinid(...)
            return vim.api.nvim_eval_statusline(
              vim.wo[window].winbar, { winid = window, use_winbar = true, maxwidth = 200 }
            ).str
            """,
            view,
        )

    nvim.edit("S -> a\n")
    nvim.command("Grammar parse b")
    view = nvim.eval("bufnr()")
    nvim.type("<C-w>pA | 'b")
    nvim.until(lambda: "out of date: line 1: " in bar())
    assert nvim.text(view).startswith("rejected")
    nvim.type("'")
    nvim.until(lambda: nvim.text(view).startswith("accepted"))
    assert bar() == "parse b · q closes"


def test_a_step_of_why_leads_to_its_place(nvim):
    nvim.edit("S → 'é' A x\nA → a\n")
    nvim.command("Grammar why A x")
    nvim.type("<CR>")
    assert nvim.notices() == ["grammar-ls: there is no step on this line"]
    nvim.type("G<CR>")
    assert nvim.eval("getline('.')[col('.') - 1:]") == "x"


@pytest.mark.parametrize(
    ("keys", "code"), [("fb", "common-prefix"), ("$", "duplicate-alternative")]
)
def test_explain_takes_the_diagnostic_under_the_cursor(nvim, keys, code):
    nvim.edit("S -> b c | b d | x | x\n")
    nvim.until(lambda: sorted(nvim.codes()), ["common-prefix", "duplicate-alternative"])
    nvim.type(f"{keys}:Grammar explain<CR>")
    assert nvim.text().startswith(f"## {code}\n")


def test_the_generated_parser_runs_once_written(nvim):
    nvim.edit(LEFT_RECURSIVE)
    nvim.command("Grammar generate")
    assert nvim.eval("&filetype") == "python"
    nvim.command("write sums.py")
    run = [sys.executable, nvim.folder / "sums.py"]
    accepted, rejected = (
        subprocess.run(run, input=text, capture_output=True) for text in (b"id + id", b"id +")
    )
    assert (accepted.returncode, rejected.returncode) == (0, 1)


def test_a_parser_comes_in_the_language_asked_for_with_its_notes(nvim):
    nvim.edit("S -> if S | if S else S | x\n")
    assert nvim.eval("getcompletion('Grammar generate ', 'cmdline')") == ["python", "java", "c"]
    nvim.command("Grammar generate java Ifs")
    assert nvim.eval("&filetype") == "java"
    assert "public final class Ifs {" in nvim.text()
    assert ":w Ifs.java saves" in nvim.eval("b:grammar_bar")
    assert nvim.notices() == ["grammar-ls: each `else` goes to the nearest `if`"]
    nvim.command("Grammar generate c")
    assert nvim.eval("&filetype") == "c"
    assert "static Node *parse_S(" in nvim.text()


def test_the_report_goes_to_the_browser(nvim):
    nvim.edit(LEFT_RECURSIVE, "sums.grammar")
    nvim.command("Grammar report")
    assert "<title>sums.grammar" in nvim.text()
    nvim.lua("vim.ui.open = function(path) vim.b.opened = path end")
    nvim.type("<CR>")
    assert Path(nvim.eval("b:opened")).read_text(encoding="utf-8") == nvim.text()
    nvim.notices()
    nvim.lua("vim.ui.open = function() return nil, 'no handler' end")
    nvim.type("<CR>")
    assert nvim.notices() == [f"grammar-ls: found no browser; the page is {nvim.eval('b:opened')}"]


def test_format(nvim):
    nvim.edit("S->a   B|c\nB ->  b\n")
    nvim.command("Grammar format")
    nvim.command("Grammar format")
    assert nvim.text() == "S -> a B | c\nB -> b\n"


def test_hints_come_and_go(nvim):
    nvim.edit("S -> a S | ε\n")
    nvim.command("Grammar hints")
    nvim.until(nvim.hints, ["{ a }", "{ $ }"])
    nvim.command("Grammar hints")
    assert nvim.hints() == []


@pytest.mark.parametrize(
    ("grammar", "line", "expected"),
    [
        (REPAIRED, "Grammar f", ["fix", "format"]),
        (REPAIRED, "vertical Gram t", ["table", "trace"]),
        (REPAIRED, "Grammar why ", ["E", "E'", "T"]),
        (REPAIRED, "Grammar why E' ", ["+", "id", "$"]),
        (REPAIRED, "Grammar why E' id ", []),
        (ANGLES, "Grammar why ", ["<the list>"]),
        (ANGLES, "Grammar why <the list> x", ["x"]),
        (REPAIRED, "Grammar parse id + i", ["id"]),
        (REPAIRED, "Grammar explain first-", ["first-first-conflict", "first-follow-conflict"]),
        (REPAIRED, "Grammar fix ", []),
        (REPAIRED, "Grammar nothing ", []),
        ("S -> 'a\n", "Grammar why ", []),
    ],
)
def test_completion(nvim, grammar, line, expected):
    nvim.edit(grammar)
    assert nvim.completions(line) == expected
