import json
import re

import pytest

import grammar_ls
from grammar_ls.cli.main import COMMANDS
from tests.support.command import run
from tests.support.fixtures import clean

SUMS = "E -> E + n | n  # sums\n"
FIXED = "E -> n E'  # sums\nE' -> + n E' | ε\n"
ELSE = "Stmt -> if c then Stmt Else | other\nElse -> else Stmt | ε\n"


def test_version_and_help():
    assert run("--version").out == f"grammar-ls {grammar_ls.__version__}\n"
    listing = run("--help").out.partition("Commands:")[2]
    assert len(listing.strip().splitlines()) == len(COMMANDS)
    assert "..." not in listing


def test_check_prints_a_compilers_report(file):
    done = run("check", file(ELSE))
    assert done.returncode == 1
    assert done.out == clean("""
        warning[first-follow-conflict]: dangling else in Else: either nested `if` can own the `else`
         --> g.grammar:2:9
          |
        2 | Else -> else Stmt | ε
          |         ^^^^^^^^^   - also chosen on `else`
          = on the input `if c then if c then other • else other`, the parser must choose at the •
          = `else` can follow Else: Else ends Stmt, and Stmt comes before Else in line 1
          = the grammar is ambiguous: that input has two parse trees, so no lookahead helps
          = we know no LL(1) grammar for this language
          = parsers give `else` to the nearest `if`; some languages add a closing word
          = help: `grammar-ls fix --nearest-else` gives each `else` to the nearest `if`

    """)
    assert done.err == "g.grammar: not LL(1): 1 conflict · bnf · start: Stmt · 1 warning\n"


def test_check_takes_folders_and_goes_on_after_an_unreadable_file(file):
    (
        file(SUMS, "d/a.bnf"),
        file(b"\x7fELF\0\0\1", "d/b.grammar"),
        file(ELSE, "d/c.ebnf"),
        file("", "d/x.txt"),
    )
    done = run("check", "d", "--format", "json")
    assert done.returncode == 2
    assert [(d["file"], d["code"]) for d in json.loads(done.out)] == [
        ("d/a.bnf", "left-recursion"),
        ("d/c.ebnf", "first-follow-conflict"),
    ]


def test_a_notice_alone_does_not_fail_the_check():
    assert run("check", "-", stdin="A title, in words\n\nS -> a").returncode == 0


def test_check_for_github(file):
    (line,) = run(
        "check", file("S -> '%' a | '%' b", "a,b.grammar"), "--format", "github"
    ).out.splitlines()
    assert line.startswith("::warning file=a%2Cb.grammar,line=1,endLine=1,col=6,endColumn=9,")
    assert "`'%25'`" in line and "[common-prefix]%0A" in line


def test_past_ten_annotations_the_log_still_says_where(file):
    file("S -> a\n" + "".join(f"U{i} -> b\n" for i in range(12)) + "%start S\n")
    lines = run("check", ".", "--format", "github").out.splitlines()
    places = [line.split("::")[2].split()[0] for line in lines]
    assert places == [f"g.grammar:{line}:1:" for line in range(2, 14)]


def test_analyze_agrees_with_the_python_api():
    data = json.loads(run("analyze", "-", "--format", "json", stdin=ELSE).out)
    assert (data["notation"], data["start"], data["ll1"]) == ("bnf", "Stmt", False)
    assert data["productions"][-2:] == [["Else", ["'else'", "Stmt"]], ["Else", []]]
    assert data["rules"]["Else"]["follow"] == ["'else'", "$"]
    for name, rule in grammar_ls.analyze(ELSE).rules.items():
        for key in "first", "follow", "conflicts":
            assert set(data["rules"][name][key]) == getattr(rule, key)


def test_fix_prints_the_grammar_and_lists_its_steps():
    done = run("fix", "-", stdin=SUMS)
    assert (done.returncode, done.out) == (0, FIXED)
    assert done.err == "- removed left recursion from E\nthe result is LL(1)\n"
    assert "-E -> E + n | n  # sums\n+E -> n E'" in run("fix", "-", "--diff", stdin=SUMS).out


def test_fix_takes_the_usual_precedence_and_says_which():
    done = run("fix", "-", stdin="E -> E + E | E * E | n\n")
    assert (done.returncode, done.out.splitlines()[:2]) == (0, ["%left +", "%left *"])
    assert "- declared the usual precedence for E: `*` before `+`" in done.err


def test_fix_leaves_unknown_operators_whole_and_asks_for_the_table():
    done = run("fix", "-", stdin="E -> E ⊕ E | E ⊗ E | n\n")
    assert (done.returncode, done.out) == (1, "E -> E ⊕ E | E ⊗ E | n\n")
    assert all(words in done.err for words in ("remains, line 1", "two parse trees", "%left"))


def test_fix_settles_a_dangling_else_only_on_request():
    assert run("fix", "-", stdin=ELSE).out == ELSE
    done = run("fix", "-", "--nearest-else", stdin=ELSE)
    assert done.returncode == 0
    assert "(each else goes to the nearest if)\nElse ->" in done.out


def test_fix_names_a_rule_that_derives_nothing():
    assert "note: S derives no sentence" in run("fix", "-", stdin="S -> a S").err


def test_format(file):
    path = file("S->a  b|c")
    assert run("format", path, "--check").returncode == 1
    assert run("format", path, "--write").returncode == 0
    assert path.read_text() == "S -> a b | c\n"
    assert run("format", path, "--check").returncode == 0


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ([], "E\n├─ n\n└─ E'\n   └─ ε\n"),
        (["--derivation"], "E\n⇒ n E'\n⇒ n\n"),
        (
            ["--trace"],
            """
            Stack  | Input | Action
            -------+-------+---------
            E $    | n $   | E → n E'
            n E' $ | n $   | match n
            E' $   | $     | E' → ε
            $      | $     | accept
            """,
        ),
    ],
)
def test_parse(file, options, expected):
    assert run("parse", file(FIXED), *options, stdin="n\n").out == clean(expected)


def test_parse_rejects_with_the_position_and_the_expected_tokens(file):
    done = run("parse", file(SUMS), "n+n\n n")
    assert done.returncode == 1
    assert (
        done.err
        == "rejected at line 2, column 2: expected `+` or the end of input, but found `n`\n"
    )


def test_parse_shows_both_trees_of_an_ambiguous_input(file):
    out = run("parse", file("E -> E + E | n"), "n+n+n").out
    assert "two parse trees" in out and "second parse:" in out


def test_sample_compare_why_and_explain(file):
    assert run("sample", file(SUMS), "-n", 3).out == "n\nn + n\nn + n + n\n"
    assert run("compare", "g.grammar", file(FIXED, "same.bnf")).returncode == 0
    done = run("compare", "g.grammar", file("E -> n | n + n", "less.bnf"), "--format", "json")
    assert done.returncode == 1
    assert json.loads(done.out) == {
        "sentence": ["'n'", "'+'", "'n'", "'+'", "'n'"],
        "only_in": "g.grammar",
        "checked_length": 5,
        "start": "E",
        "tried": {},
        "notes": [],
    }
    assert "g.grammar:1:8: E comes before `+`" in run("why", "g.grammar", "E", "+").out
    assert run("explain", "common-prefix").out.startswith("## common-prefix\n")


def test_check_imports_only_what_it_uses(file):
    imports = run("check", file(SUMS), env={"PYTHONPROFILEIMPORTTIME": "1"}).err
    assert "click" in imports
    assert not re.search(r"lsprotocol|pygls|jinja2|rich|charset_normalizer", imports)
    unused = r"api|codegen|conversion|server|report\.pictures|dialects\.tools\.(yacc|antlr|coco)"
    assert not re.search(rf"grammar_ls\.({unused})\b", imports)
