"""What the server spends on an edit while a preview is open, in processor time."""

import time
from statistics import median

import psutil

from grammar_ls.ide.document import Document
from grammar_ls.report.pictures.layout import TREE, Size, lay_out
from grammar_ls.syntax.encoding import decode
from tests.benchmarks.editing import URI, places
from tests.support.wire import Wire

VIEWS = "overview", "sets", "table", "diagrams"
EDITS = 5


def edit_and_view(wire, at, view):
    """From before the edit until the view has come, with the diagnostics."""
    server = psutil.Process(wire.process.pid)
    before = sum(server.cpu_times()[:2])
    wire.write(wire.change(URI, at, at, f" 'new{at}' |"))
    wire.call("grammar/view", wire.at(URI, at) | {"view": view, "width": 660, "quick": True})
    return 1000 * (sum(server.cpu_times()[:2]) - before)


def views(paths):
    yield "Grammar", *VIEWS
    for path in paths:
        document = Document.of(decode(path.read_bytes())[0])
        offsets, cells = iter(places(document)), []
        with Wire() as wire:
            wire.open(URI, document.text)
            for view in VIEWS:
                times = [edit_and_view(wire, next(offsets), view) for _ in range(EDITS)]
                cells.append(f"{median(times):.0f} ms")
        yield path.stem, *cells
    began = time.process_time()
    lay_out([Size(10, 10)], [], TREE)
    yield "Starting Graphviz", f"{time.process_time() - began:.1f} s", "", "", ""
