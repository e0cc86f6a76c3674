"""The command line, in processor time of the whole process. Each function yields a table's rows."""

import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

from tests.support import shapes
from tests.support.command import COMMAND

# A child's peak memory starts at its parent's, so a small process starts each run.
LAUNCHER = """
import resource, subprocess, sys
resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
done = subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, timeout=300)
assert done.returncode in (0, 1) and b"not enough memory" not in done.stderr, done
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(used.ru_utime + used.ru_stime, used.ru_maxrss, int(b"the limit of" in done.stderr))
"""


def measured(*arguments, stdin="", runs=1):
    command = [sys.executable, "-c", LAUNCHER, COMMAND, *map(str, arguments)]
    results = [subprocess.check_output(command, input=stdin.encode()).split() for _ in range(runs)]
    seconds, kilobytes, is_refused = (median(map(float, c)) for c in zip(*results, strict=True))
    return f"{seconds:.2f} s, {kilobytes / 1000:.0f} MB" + (", at a limit" if is_refused else "")


def checks(paths):
    yield "Grammar", "`check`"
    for path in paths:
        yield path.stem, measured("check", path, runs=5)


def scaling(_):
    commands = "check", "fix", "classify", "generate"
    yield "Shape", "Size", *(f"`{command}`" for command in commands)
    sizes = {
        shapes.chain: (5000, 50_000),
        shapes.cycle: (5000, 50_000),
        shapes.wide: (2000, 20_000),
        shapes.nullable_run: (2000, 20_000),
        shapes.ring: (40,),
        shapes.nest: (199,),
    }
    for shape, own in sizes.items():
        for size in own:
            results = (measured(command, "-", stdin=shape(size)) for command in commands)
            yield shape.__name__, f"{size:,}", *results


def readers(_):
    yield "Format", "Rules", "`check`", "`convert`"
    suffixes = {shapes.markdown: "md", shapes.yacc: "y", shapes.antlr: "g4", shapes.coco: "atg"}
    with tempfile.TemporaryDirectory() as folder:
        for shape, suffix in suffixes.items():
            for size in 2000, 20_000:
                path = Path(folder, f"G.{suffix}")
                path.write_text(shape(size), encoding="utf-8")
                yield (
                    shape.__name__,
                    f"{size:,}",
                    measured("check", path),
                    measured("convert", path),
                )


def parsing(_):
    yield "Input", "`parse`, printing the tree"
    inputs = {
        "100,001 tokens": "n" + " + n" * 50_000,
        "nested 10,000 deep": "(" * 10_000 + "n" + ")" * 10_000,
    }
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "sums.grammar")
        path.write_text("E -> T R\nR -> + T R | ε\nT -> n | ( E )\n", encoding="utf-8")
        for name, text in inputs.items():
            yield name, measured("parse", path, stdin=text, runs=3)
