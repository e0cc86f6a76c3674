"""A student's first minutes, by keyboard: type a grammar, and take the first fix."""


def test_the_first_fix_makes_the_homework_ll1(nvim):
    nvim.edit("")
    nvim.type_each_key("iE -> E + E | E * E | ( E ) | id")
    nvim.type("<Esc>")
    nvim.until(nvim.codes, ["left-recursion"])
    menu = nvim.take_action()
    assert any(title.startswith("Make the whole grammar LL(1)") for title in menu)
    assert nvim.text().startswith("%left +\n%left *\n")
    nvim.until(lambda: nvim.virtual_text("codelens"), ["» LL(1) · bnf · start: E"])


def test_the_first_fix_gives_each_else_to_the_nearest_if(nvim):
    nvim.edit("S -> if c then S | if c then S else S | x\n")
    nvim.until(nvim.codes, ["common-prefix"])
    assert nvim.take_action()[0] == "Give each `else` to the nearest `if`"
    assert "S' -> else S | ε\n" in nvim.text()
    nvim.until(nvim.codes, [])
