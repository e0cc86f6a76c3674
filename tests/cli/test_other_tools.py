import json

from tests.support.command import run

CALCULATOR = "%token N\n%left '+'\n%%\ne : e '+' e { $$ = $1 + $3; } | N ;\n"


def test_check_names_the_place_the_tool_and_the_way_to_a_repair(file):
    done = run("check", file(CALCULATOR, "calc.y"))
    assert "calc.y:4:5" in done.out and "`grammar-ls convert`" in done.out
    assert (done.returncode, "· Yacc · start: e" in done.err) == (1, True)


def test_a_tools_file_is_never_rewritten(file):
    path = file(CALCULATOR, "calc.y")
    assert "convert" in run("fix", "--write", path).err
    assert "is not formatted" in run("format", "--write", path).err
    assert run("convert", path, "-o", path).returncode == 2
    assert path.read_text() == CALCULATOR


def test_convert_and_then_fix(file):
    done = run("convert", file(CALCULATOR, "calc.y"), "-o", "calc.grammar")
    assert (done.returncode, done.out, done.err) == (
        0,
        "",
        "grammar-ls: calc.y: dropped 1 action\n",
    )
    assert run("fix", "calc.grammar").returncode == 0


def test_convert_writes_nothing_for_a_file_that_was_not_read(file):
    out = file("kept", "out.grammar")
    for path, cause in (file("%%\ns : { ;", "a.y"), "line 2"), (file("a: b", "a.lark"), "Lark"):
        done = run("convert", path, "-o", out)
        assert (done.returncode, cause in done.err, out.read_text()) == (1, True, "kept")


def test_a_parser_grammar_finds_its_lexer(file):
    file("lexer grammar L; PLUS : '+' ; N : [0-9]+ ;", "src/L.g4")
    parser = file(
        "parser grammar P; options { tokenVocab = L; } s : N '+' N PLUS EOF ;", "src/P.g4"
    )
    report = json.loads(run("analyze", "--format", "json", parser).out)
    assert report["productions"] == [["s", ["'N'", "'+'", "'N'", "'+'", "$"]]]
