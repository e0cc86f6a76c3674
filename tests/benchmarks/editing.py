"""What an editor's user waits for. Each function yields the rows of one table."""

import random
import time
from pathlib import Path
from statistics import median

from lark.grammar import NonTerminal, Rule, Terminal
from lark.parsers.grammar_analysis import calculate_sets

from grammar_ls.ide.document import Document
from grammar_ls.syntax.encoding import decode
from tests.support.soak import soak
from tests.support.wire import Wire

URI = "file:///benchmark.grammar"
EDITS = 30


def milliseconds(work, *arguments):
    began = time.perf_counter()
    work(*arguments)
    return 1000 * (time.perf_counter() - began)


def lark_rules(grammar):
    def symbol(name):
        return NonTerminal(name) if name in grammar.rules else Terminal(name)

    bodies = ((name, body) for name, rule in grammar.rules.items() for body in rule.bodies)
    return [Rule(symbol(name), list(map(symbol, body))) for name, body in bodies]


def places(document):
    """The ends of some arrows, last first, so that an edit at one does not move the next."""
    rules = [d for d in document.tree.block_index if not d.lexical]
    ends = (document.tree.span(d, d.arrow).end for d in random.Random(0).choices(rules, k=EDITS))
    return sorted(ends, reverse=True)


def keystroke(wire, at, number):
    """Types a new conflict, and gives the time until its diagnostic is here."""
    message = wire.change(URI, at, at, f" 'new{number}' 'a' | 'new{number}' 'b' |")
    taken = milliseconds(lambda: (wire.write(message), wire.diagnostics(URI)))
    assert any(f"new{number}" in found["message"] for found in wire.diagnostics(URI))
    return taken


def keystrokes(paths):
    yield "Grammar", "Rules", "Keystroke", "Slowest", "lark's sets", "Ratio"
    for path in paths:
        document = Document.of(decode(path.read_bytes())[0])
        with Wire() as wire:
            wire.open(URI, document.text)
            wire.diagnostics(URI)
            ours = [keystroke(wire, at, number) for number, at in enumerate(places(document))]
        rules = lark_rules(document.grammar)
        theirs = median(milliseconds(calculate_sets, rules) for _ in range(3))
        times = (f"{taken:,.1f} ms" for taken in (median(ours), max(ours), theirs))
        yield path.stem, f"{len(document.tree.rules):,}", *times, f"{theirs / median(ours):.1f}×"


def requests(paths):
    """Each request comes 70 ms after a keystroke's diagnostics, when the searches have begun."""
    methods = "hover", "completion", "codeAction"
    yield "Grammar", *(f"`{method}`, median and slowest" for method in methods)
    for path in paths:
        document = Document.of(decode(path.read_bytes())[0])
        times = {method: [] for method in methods}
        with Wire() as wire:
            wire.open(URI, document.text)
            for number, at in enumerate(places(document)):
                keystroke(wire, at, number)
                head = len(wire.texts[URI][:at].rstrip("-:=>→ \t\r\n")) - 1
                time.sleep(0.07)
                for method, offset in zip(methods, (head, at + 1, at + 2), strict=True):
                    params = wire.at(URI, offset)
                    times[method].append(milliseconds(wire.call, f"textDocument/{method}", params))
        yield path.stem, *(f"{median(t):.1f} ms, {max(t):.1f} ms" for t in times.values())


def long_day(_):
    yield "Edits", "Requests, each answered once", "Resident memory"
    with Wire() as wire:
        for part in range(1, 6):
            soak(wire, 4000, seed=part)
            pages = int(Path(f"/proc/{wire.process.pid}/statm").read_text().split()[1])
            yield f"{4000 * part:,}", f"{wire.last_id:,}", f"{pages * 4096 / 1e6:.1f} MB"
