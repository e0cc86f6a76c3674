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
]
TEXTS = [shapes.language(30), "S -> a S b | 😀 | ε\r\n" * 3, "s = ('+' t)* '+'\rt = 'x'?\r", ""]
INTERNAL_ERROR = -32603


def soak(wire, edits, seed=0):
    """Makes `edits` edits, with a request after every other one. Each must get one reply."""
    rng, pending = random.Random(seed), []
    uris = [f"untitled:{number}" for number in range(len(TEXTS))]
    for uri, text in zip(uris, TEXTS, strict=True):
        wire.open(uri, text)
    for step in range(edits):
        number = rng.randrange(len(uris))
        text = wire.texts[uri := uris[number]]
        if rng.random() < 0.02:
            wire.notify("textDocument/didClose", {"textDocument": {"uri": uri}})
            wire.open(uri, text := TEXTS[number])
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
