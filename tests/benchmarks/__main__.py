"""Measures the figures of `docs/performance.md`, and prints them as Markdown.

    python -m tests.benchmarks [--only PART]... [GRAMMAR]...

Without a path, it works on grammars that it generates.
"""

import argparse
import sys
import tempfile
from pathlib import Path

from tests.benchmarks import classes, editing, generated, preview, running
from tests.support import shapes

PARTS = {
    "keystroke": editing.keystrokes,
    "requests": editing.requests,
    "preview": preview.views,
    "check": running.checks,
    "scaling": running.scaling,
    "readers": running.readers,
    "parse": running.parsing,
    "classify": classes.against_bison,
    "generated": generated.speed,
    "recovery": generated.recovery,
    "coverage": generated.coverage,
    "soak": editing.long_day,
}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="*", type=Path, metavar="GRAMMAR")
    parser.add_argument("--only", action="append", choices=PARTS)
    arguments = parser.parse_args()
    sys.setrecursionlimit(5000)
    with tempfile.TemporaryDirectory() as folder:
        paths = arguments.paths
        for size in () if paths else (30, 300, 3000):
            paths.append(Path(folder, f"generated-{size}.grammar"))
            paths[-1].write_text(shapes.language(size), encoding="utf-8")
        for part in arguments.only or PARTS:
            print(f"\n## {part}\n")
            for number, row in enumerate(PARTS[part](paths)):
                print("|", " | ".join(row), "|", flush=True)
                if not number:
                    print("|" + "---|" * len(row))


main()
