"""Generated parsers: their speed against lark's, their recovery, and how many grammars get one."""

import gc
import json
import time
from collections import Counter
from pathlib import Path
from random import Random

import lark

import grammar_ls
from grammar_ls.ide.document import Document
from grammar_ls.ide.generation import generate_parser
from grammar_ls.support.refusal import Refusal
from tests.support.damage import PROGRAMS, recovery_rates
from tests.support.generated import load, random_grammar
from tests.support.grammars import cases

JSON = (Path(__file__).parents[2] / "docs/examples/json.grammar").read_text(encoding="utf-8")
LARK_JSON = r"""
    value: object | array | STRING | NUMBER | "true" | "false" | "null"
    object: "{" (member ("," member)*)? "}"
    member: STRING ":" value
    array: "[" (value ("," value)*)? "]"
    STRING: /"(?:[^"\\]|\\.)*"/
    NUMBER: /-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?/
    %ignore /\s+/
"""


def _json_text(size):
    rng, records, length = Random(0), [], 0
    while length < size:
        record = {
            "id": len(records),
            "name": f"item {rng.random():.6f}",
            "tags": rng.choices(["red", "green", "blue"], k=3),
            "size": {"width": rng.random(), "height": rng.randrange(999), "fixed": True},
            "parent": None,
        }
        records.append(json.dumps(record))
        length += len(records[-1]) + 2
    return "[" + ",\n".join(records) + "]"


def _seconds(parse, text):
    gc.collect()
    began = time.process_time()
    _tree = parse(text)
    gc.collect(0)  # Work that a parser has only put off counts too.
    return time.process_time() - began


def speed(_):
    yield "JSON", "Generated Python", "lark's LALR", "Ratio"
    parsers = load(JSON).parse, lark.Lark(LARK_JSON, start="value", parser="lalr").parse
    for size in 250_000, 1_000_000:
        text = _json_text(size)
        runs = [[_seconds(parse, text) for parse in parsers] for _ in range(3)]
        ours, theirs = map(min, zip(*runs, strict=True))
        yield f"{size / 1e6:g} MB", f"{ours:.2f} s", f"{theirs:.2f} s", f"{theirs / ours:.1f}×"


def recovery(_):
    yield "Language", "Exactly one error", "A later error is found"
    for name, program in PROGRAMS.items():
        rates = recovery_rates(load(cases("languages")[name]["text"]), program, 500)
        yield name, *(f"{rate:.0%}" for rate in rates)


def _outcome(text):
    try:
        generate_parser(Document.of(text))
    except Refusal:
        return grammar_ls.fix(text).ll1, False
    return grammar_ls.fix(text).ll1, True


def coverage(paths):
    yield "Grammars", "Both", "Only `generate`", "Only `fix`", "Neither"
    groups = {
        "course languages": [case["text"] for case in cases("languages").values()],
        "random": [random_grammar(Random(seed)) for seed in range(150)],
        "given": [path.read_text(encoding="utf-8") for path in paths],
    }
    for name, texts in groups.items():
        counts = Counter(map(_outcome, texts))
        outcomes = (True, True), (False, True), (True, False), (False, False)
        yield f"{len(texts)} {name}", *(str(counts[outcome]) for outcome in outcomes)
