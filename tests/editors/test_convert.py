CALCULATOR = "%token N\n%%\ne : e '+' N { $$ = $1 + $3; } | N ;\n"
CONVERTED = "%notation bnf\n%start e\n\n%token N\ne -> e '+' N | N\n"


def opened(start, name, text):
    nvim = start()
    (nvim.folder / name).write_text(text)
    nvim.command(f"edit {nvim.folder / name}")
    return nvim


def test_a_tools_file_opens_as_a_grammar_that_is_served_and_can_be_written(start):
    nvim = opened(start, "calc.y", CALCULATOR.replace("N ;", ";"))
    assert (nvim.eval("&filetype"), nvim.is_attached()) == ("yacc", False)
    nvim.command("3substitute/| ;/| N ;/")  # What is not saved yet counts.
    nvim.command("Grammar convert")
    assert nvim.notices() == ["grammar-ls: dropped 1 action"]
    nvim.until(nvim.codes, ["left-recursion"])
    assert not (nvim.folder / "calc.grammar").exists()
    nvim.command("write")
    assert (nvim.folder / "calc.grammar").read_text() == CONVERTED


def test_it_does_not_take_the_name_of_a_file_that_exists(start):
    nvim = opened(start, "calc.y", CALCULATOR)
    (nvim.folder / "calc.grammar").write_text("mine")
    nvim.command("Grammar convert")
    assert nvim.text().strip() == CONVERTED.strip()
    assert "calc.grammar" not in nvim.eval("bufname()")


def test_a_format_that_is_not_read_is_one_message(start):
    nvim = opened(start, "a.lark", 'start: "a"\n')
    nvim.command("Grammar convert")
    [notice] = nvim.notices()
    assert "written for Lark" in notice and nvim.windows() == 1
