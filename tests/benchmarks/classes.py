"""`classify` against Bison on the same rules. Both are timed in processor time, by turns."""

import json
import resource
import subprocess
import tempfile
from pathlib import Path
from statistics import median

from grammar_ls.ide.document import Document
from grammar_ls.syntax.encoding import decode
from tests.support import lr_oracle
from tests.support.bison import yacc_text
from tests.support.command import COMMAND
from tests.support.lr_grammars import rules_of

RUNS = 3


def processor_time(*command):
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(command, check=True, capture_output=True, timeout=300)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, done.stdout


def against_bison(paths):
    yield "Grammar", "States", "`classify`", "Bison", "Ratio"
    for path in paths:
        seconds, output = processor_time(COMMAND, "classify", path, "--format", "json")
        if (states := json.loads(output)["states"]) is None:
            yield path.stem, "past the limit", f"{seconds:.2f} s", "", ""
            continue
        rules = lr_oracle.lowered(rules_of(Document.of(decode(path.read_bytes())[0])))
        ours, theirs = [], []
        with tempfile.TemporaryDirectory() as folder:
            source, parser = Path(folder, "g.y"), Path(folder, "g.c")
            source.write_text(yacc_text(rules)[0])
            for _ in range(RUNS):
                ours.append(processor_time(COMMAND, "classify", path)[0])
                theirs.append(processor_time("bison", "-Wnone", "-o", parser, source)[0])
        mine, bisons = median(ours), median(theirs)
        yield path.stem, f"{states:,}", f"{mine:.2f} s", f"{bisons:.2f} s", f"{mine / bisons:.1f}×"
