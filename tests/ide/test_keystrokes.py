"""What the editor shows after any edits is what it would show for the same text opened afresh."""

import random

import pytest

from grammar_ls.ide.diagnostics import diagnose
from grammar_ls.ide.document import Document
from grammar_ls.report.data import analysis_data
from tests.support.course_grammars import TOKENS, WORDS, course_grammar

PIECES = [*TOKENS, *WORDS, "|", "|", "ε", "(", ")*", "?", "'a'", "bare", "iten", "\n", "// c"]
LINES = ["\nextra -> item bare\n", "\n%start item\n", "\nlist -> value\n", '\n%left "a"\n']


def view(doc):
    tree, source = doc.tree, doc.source
    return {
        "tree": (tree.starts, tree.directives, [(d.name, i) for d, i in tree.block_index.items()]),
        "rules": [(name, rule.bodies) for name, rule in doc.grammar.rules.items()],
        "source": (source.spellings, source.broken, doc.grammar.starts),
        "diagnostics": [diagnose(doc, finding) for finding in doc.findings],
        "sets": analysis_data(doc, 1) if doc.grammar.rules else None,
    }


@pytest.mark.parametrize("seed", range(12))
def test_every_keystroke_equals_a_fresh_document(seed):
    rng = random.Random(seed)
    doc, kept = Document.of(course_grammar(rng).text), 0
    for _ in range(25):
        text = doc.text
        start = rng.choice([i for i, character in enumerate(text) if character == " "])
        end = max(start, text.find(" ", start + 1)) if rng.random() < 0.4 else start
        new = rng.choice(LINES) if rng.random() < 0.1 else f" {rng.choice(PIECES)}"
        layout, doc = doc.tree.contents.layout, Document.of(text[:start] + new + text[end:], doc)
        kept += doc.tree.contents.layout is layout
        if rng.random() < 0.9:
            assert view(doc) == view(Document.of(doc.text))
    assert kept, "no edit took the quick way"
