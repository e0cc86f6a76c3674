"""Coverage-guided fuzzing of the readers of tools' files, and of `convert`.

    pip install -e '.[test,fuzz]' && python -m tests.fuzz.tools -max_total_time=600

The first byte chooses the extension. The corpus and any finding go to `build/fuzz-tools`.
"""

import sys
from pathlib import Path

import atheris

import tests.support.exercise  # noqa: F401  What it loads is not instrumented, which saves time.

with atheris.instrument_imports(include=["grammar_ls"]):
    # The readers are loaded on first use, which would be too late to instrument them.
    import grammar_ls.dialects.tools.antlr.meaning
    import grammar_ls.dialects.tools.coco.meaning
    import grammar_ls.dialects.tools.yacc.meaning  # noqa: F401
    from tests.support.tool_files import TOOL_PIECES, exercise_tool_file

SEEDS = {
    ".y": "%token A \"a\"\n%left '+'\n%%\ns: s '+' {f();} s[x] %prec A | \"a\" /* c */ | ;\n%%\nx",
    ".mly": "%token <t> A\n%start <t> s\n%%\ns: | x = A; list(s) { x' } (* c *) | A? {}",
    ".jison": "%lex\n%%\n/lex\n%%\ns: ('A' | s)* -> $1\n | B {{ /}/ }};",
    ".g4": "grammar G; e: e '*' e | '-' e | x=~A EOF? {p}?; A: [a-z]+ B?; fragment B: .*? 'b';",
    ".atg": 'COMPILER S CHARACTERS l=ANY-"a". TOKENS t=l{l}. PRODUCTIONS S={ANY|t}(.x.)"a". END S.',
    ".txt": "%union {}\n%%\ns: 'a' { $$ = 1; };",
}


def one_input(data):
    if data:
        text = data[1:].decode(errors="replace")
        suffix = list(SEEDS)[data[0] % len(SEEDS)]
        exercise_tool_file(text, suffix, [sum(data) % (len(text) + 1)])


def main():
    folder = Path("build/fuzz-tools")
    (folder / "corpus").mkdir(parents=True, exist_ok=True)
    for number, text in enumerate(SEEDS.values()):
        (folder / "corpus" / str(number)).write_bytes(bytes([number]) + text.encode())
    words = ("".join(f"\\x{byte:02x}" for byte in piece.encode()) for piece in TOOL_PIECES)
    (folder / "words").write_text("".join(f'"{word}"\n' for word in words))
    options = [f"-dict={folder}/words", f"-artifact_prefix={folder}/", "-max_len=200"]
    sys.setrecursionlimit(5000)
    atheris.Setup(
        [sys.argv[0], *options, "-timeout=120", *sys.argv[1:], f"{folder}/corpus"], one_input
    )
    atheris.Fuzz()


main()
