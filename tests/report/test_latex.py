"""Tables and pictures compile with pdflatex, in a document that loads no package."""

import os
import shutil
import subprocess

import pytest

from grammar_ls.ide.document import Document
from grammar_ls.report.latex import FALLBACK, typewritten
from grammar_ls.report.lr.table import lr_table_lines
from grammar_ls.report.lr.views import LrView
from grammar_ls.report.parse import VIEWS, parsed
from grammar_ls.report.pictures import export, tex
from grammar_ls.report.pictures.automata import Part
from grammar_ls.report.pictures.shapes import Line, Picture, Point, Track
from grammar_ls.report.rounds import rounds_lines
from grammar_ls.report.sets import sets_lines
from grammar_ls.report.table import table_lines
from grammar_ls.report.tabular import tables
from grammar_ls.support.limits import LimitExceeded
from tests.support.grammars import cases

needs_latex = pytest.mark.skipif(
    not shutil.which("pdflatex"), reason="pdflatex is not installed (Debian: texlive-latex-base)"
)
COURSE = """
E  -> ⊢ T₁ E′ ⊣
E′ -> ⊕ T₁ E′ | ⊕ x² | ε
T₁ -> α | β Γ | '⟦' E '⟧' | ∀ 𝑥 | été | '«' | 'я' | '😀' | '$x_{%}&#^~' | '[' | '!`'
"""


def compile_(body, folder):
    """The exit status, and the errors and missing characters in the log."""
    document = f"\\documentclass{{article}}\\begin{{document}}\n{body}\n\\end{{document}}\n"
    (folder / "t.tex").write_text(document, encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-no-shell-escape", "-draftmode", "t.tex"]
    env = os.environ | {"TEXMFVAR": str(folder)}
    done = subprocess.run(command, cwd=folder, env=env, capture_output=True)
    log = (folder / "t.log").read_text(encoding="utf-8", errors="replace").splitlines()
    return done.returncode, [line for line in log if line.startswith(("!", "Missing character"))]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("E′", r"E$'$"),
        ("A₁", r"A\textsubscript{1}"),
        ("x⁺", r"x\textsuperscript{+}"),
        ("β ⊢ Ω", r"$\beta$ $\vdash$ $\Omega$"),
        ("𝜀", r"\textit{$\varepsilon$}"),
        ("я", r"\grammarchar{я}{044F}"),
    ],
)
def test_signs_keep_their_look(text, expected):
    assert typewritten(text) == rf"\texttt{{{expected}}}"


@needs_latex
def test_a_table_compiles_twice_in_one_document(tmp_path):
    table = "\n".join(table_lines(Document.of(COURSE), 1, "latex"))
    assert r"\vdash" in table and r"\fbox{\shortstack" in table
    assert compile_(f"{table}\n\n{table}", tmp_path) == (0, [])


@needs_latex
def test_every_character_of_the_likely_blocks_compiles(tmp_path):
    blocks = (0, 0x530), (0x1D00, 0x2C00), (0x3000, 0x3010), (0xFB00, 0xFB10), (0x1D400, 0x1D800)
    characters = [chr(code) for block in blocks for code in range(*block) if chr(code) not in "\n"]
    body = "\n\n".join(typewritten(f"a{character}b") for character in characters)
    assert compile_(f"{FALLBACK}\n{body}", tmp_path) == (0, [])


def every_table(text):
    document = Document.of(text)
    parts = [
        table_lines(document, 1, "latex"),
        lr_table_lines(LrView(document, "lalr"), "latex"),
        rounds_lines(document, "latex"),
        sets_lines(document, None, "latex"),
    ]
    return "\n\n".join(map("\n".join, parts))


@needs_latex
def test_lr_tables_sets_and_rounds_compile(tmp_path):
    body = every_table(COURSE + "%left ⊕\nT₁ -> T₁ ⊕ T₁ | T₁ ⊗ T₁\n")
    assert all(part in body for part in (r"{ACTION}", r"\fbox{s", r"\textit{r", "$_{1}$"))
    assert compile_(body, tmp_path) == (0, [])


@needs_latex
def test_the_tables_of_a_large_grammar_are_cut_into_pages(tmp_path):
    body = every_table(cases("languages")["minic"]["text"])
    assert compile_(body, tmp_path) == (0, [])
    assert r"Overfull \vbox" not in (tmp_path / "t.log").read_text(errors="replace")


@needs_latex
def test_trees_automata_and_diagrams_compile(tmp_path):
    document = Document.of(COURSE)
    parse = parsed(document, "⊢ ⟦ ⊢ $x_{%}&#^~ ⊕ я ⊣ ⟧ ⊣")
    assert parse.accepted
    parts = [export.saved_parse(document, "latex", parse, view, export.Folds()) for view in VIEWS]
    parts.append(export.saved_automaton(LrView(document, "lalr"), "latex", Part()))
    parts.append(export.saved_diagrams(document, "latex", []))
    body = "\n\n".join(map("\n".join, parts))
    assert body.count(r"\begin{picture}") == 5
    assert compile_(body, tmp_path) == (0, [])


def diagonals(count):
    """In the far corner of the largest picture."""
    side = (tex.MAX_POINTS - 1) / tex.POINTS_PER_PIXEL
    line = Line(Point(side - 500, 500), Point(side, 0))
    return Picture("", side, side, [Track([line] * count)])


@needs_latex
def test_a_picture_at_the_limits_compiles_and_one_past_them_is_refused(tmp_path):
    count = 1
    with pytest.raises(LimitExceeded, match="TeX's memory"):
        while lines := list(tex.tex_lines(diagonals(count))):
            body, count = "\n".join(lines), count + 1
    assert count > 10 and compile_(body, tmp_path) == (0, [])
    with pytest.raises(LimitExceeded, match="8,000 pt"):
        tex.tex_lines(Picture("", 20_000, 10, []))


def test_cutting_a_table_loses_no_cell():
    heading = ["", *(f"column{number}" for number in range(30))]
    rows = [[f"row{i}", *(f"c{i}-{j}" if i % 3 else "" for j in range(30))] for i in range(90)]
    lines = list(tables([heading, *rows], "l"))
    cells = [cell for line in lines for cell in line.removesuffix(r" \\ \hline").split(" & ")]
    expected = sorted(cell for row in rows for cell in row[1:] if cell)
    assert sorted(cell for cell in cells if "-" in cell) == expected
    assert lines.count(r"\end{tabular}") > 4
