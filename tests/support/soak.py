"""A long day of editing, at random but the same every time."""

import random

from tests.support import shapes
from tests.support.grammars import PIECES

REQUESTS = [
    *(
        f"textDocument/{name}"
        for name in [
            *("hover", "completion", "codeAction", "definition", "references", "rename"),
            *("documentSymbol", "foldingRange", "selectionRange", "semanticTokens/full"),
            *("formatting", "codeLens", "inlayHint", "documentHighlight", "prepareRename"),
        ]
    ),
    *("grammar/status", "grammar/table", "grammar/parse"),
    *("grammar/classify", "grammar/automaton", "grammar/generate", "grammar/convert"),
    *("grammar/view", "grammar/fix"),
]
FILES = {
    "untitled:soak-language": shapes.language(12),
    "untitled:soak-crlf": "S -> a S b | 😀 | ε\r\n" * 3,
    "untitled:soak-cr": "s = ('+' t)* '+'\rt = 'x'?\r",
    "untitled:soak-empty": "",
    "file:///soak/notes.md": shapes.markdown(3),
    "file:///soak/parser.y": shapes.yacc(3),
    "file:///soak/G.g4": shapes.antlr(3),
    "file:///soak/R0.atg": shapes.coco(3),
}
INTERNAL_ERROR = -32603


def soak(wire, edits, seed=0):
    """Makes `edits` edits, with a request after every other one. Each must get one reply."""
    rng, pending = random.Random(seed), []
    uris = list(FILES)
    for uri, text in FILES.items():
        wire.open(uri, text)
    for step in range(edits):
        uri = rng.choice(uris)
        if rng.random() < 0.1:  # Often, or few versions would be whole enough for a parser.
            wire.notify("textDocument/didClose", {"textDocument": {"uri": uri}})
            wire.open(uri, FILES[uri])
        text = wire.texts[uri]
        start = rng.randint(0, len(text))
        ends = start, min(len(text), start + rng.choice([0, 0, 1, 4]))
        start, end = (at - (text[max(0, at - 1) : at + 1] == "\r\n") for at in ends)
        wire.write(wire.change(uri, start, end, rng.choice(PIECES)))
        if step % 2:
            pending.append(wire.ask(rng.choice(REQUESTS), wire.at(uri, start)))
            if rng.random() < 0.1:
                wire.notify("$/cancelRequest", {"id": pending[-1]})
        if rng.random() < 0.3 or step == edits - 1:
            wire.diagnostics(uri)
            while pending:
                reply = wire.reply(pending.pop())
                assert reply.get("error", {}).get("code") != INTERNAL_ERROR, (reply, wire.texts)
    assert dict(wire.reply_counts) == dict.fromkeys(range(1, wire.last_id + 1), 1)
    return uris
