"""Coverage-guided fuzzing of reading, analysis, hover, formatting, actions, LR and `generate`.

    pip install -e '.[test,fuzz]' && python -m tests.fuzz -max_total_time=600

The arguments are libFuzzer's. The corpus and any finding go to `build/fuzz`.
"""

import sys
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["grammar_ls"]):
    from grammar_ls.syntax.encoding import Unreadable, decode
    from tests.support.exercise import exercise, exercise_lr_and_generate

from tests.support.grammars import MARKS, PIECES, cases


def one_input(data):
    try:
        text, _ = decode(data)
    except Unreadable:
        return
    # The actions take nine tenths of the time, so one input in eight gets them.
    offsets = [sum(data) % (len(text) + 1), len(text) // 2]
    exercise(text, offsets, sum(data) % 8 == 0, ".md" if len(data) % 4 == 0 else "")
    if sum(data) % 4 == 1:
        exercise_lr_and_generate(text)


def main():
    folder = Path("build/fuzz")
    (folder / "corpus").mkdir(parents=True, exist_ok=True)
    for name, case in cases("notations", "pitfalls", "textbook", "dialects").items():
        (folder / "corpus" / name).write_text(case["text"], encoding="utf-8")
    words = ("".join(f"\\x{byte:02x}" for byte in piece.encode()) for piece in PIECES + MARKS)
    (folder / "words").write_text("".join(f'"{word}"\n' for word in words))
    options = [
        f"-dict={folder}/words",
        f"-artifact_prefix={folder}/",
        "-max_len=200",
        "-timeout=120",
    ]
    sys.setrecursionlimit(5000)
    atheris.Setup([sys.argv[0], *options, *sys.argv[1:], f"{folder}/corpus"], one_input)
    atheris.Fuzz()


main()
