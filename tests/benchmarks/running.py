"""The command line, timed as a whole process. Each function yields the rows of one table."""

import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

from tests.support import shapes
from tests.support.command import COMMAND

# A child's peak memory starts at its parent's, so a small process starts each run.
LAUNCHER = """
import resource, subprocess, sys, time
resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
began = time.perf_counter()
done = subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, timeout=120)
assert done.returncode in (0, 1) and b"not enough memory" not in done.stderr, done
print(time.perf_counter() - began, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


def measured(*arguments, stdin="", runs=1):
    command = [sys.executable, "-c", LAUNCHER, COMMAND, *map(str, arguments)]
    results = [subprocess.check_output(command, input=stdin.encode()).split() for _ in range(runs)]
    seconds, kilobytes = (median(map(float, column)) for column in zip(*results, strict=True))
    return f"{seconds:.2f} s, {kilobytes / 1000:.0f} MB"


def checks(paths):
    yield "Grammar", "`check`"
    for path in paths:
        yield path.stem, measured("check", path, runs=5)


def scaling(_):
    yield "Shape", "Size", "`check`", "`fix`"
    sizes = {
        shapes.chain: (5000, 50_000),
        shapes.cycle: (5000, 50_000),
        shapes.wide: (2000, 20_000),
        shapes.ring: (40,),
        shapes.nest: (199,),
    }
    for shape, own in sizes.items():
        for size in own:
            results = (measured(command, "-", stdin=shape(size)) for command in ("check", "fix"))
            yield shape.__name__, f"{size:,}", *results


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
