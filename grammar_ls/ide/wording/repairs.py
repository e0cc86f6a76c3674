"""What *Make LL(1)* did, and what it had to leave."""

from grammar_ls.ide.wording.operators import binding_order
from grammar_ls.ide.wording.phrases import listed, token
from grammar_ls.model.source import Source
from grammar_ls.rewrite.search.improve import Step
from grammar_ls.rewrite.steps.precedence import narrows
from grammar_ls.rewrite.text.usual_precedence import completed_table

CUT_SHORT = "the search stopped at its limit; another run may get further"


def describe_step(source: Source, step: Step) -> str:
    rules = listed([source.spell(name) for name in step.rules])
    if step.kind == "usual-precedence":
        order = binding_order(source, completed_table(source, step.rules))
        return f"declared the usual precedence for {rules}: {order}"
    if step.kind == "nearest-else":
        opener, word = (token(source, terminal) for terminal in step.words)
        return f"gave each {word} to the nearest {opener}, by a comment that allows the choice"
    if step.kind == "precedence":
        narrowed = step.rules[0] in source.grammar.rules and narrows(source, step.rules[0])
        return f"rewrote {rules} by precedence" + "; %nonassoc narrows the language" * narrowed
    if step.kind == "left-recursion":
        return f"removed left recursion from {rules}"
    if step.inlined:
        return f"factored {rules} after inlining {listed([source.spell(n) for n in step.inlined])}"
    return (
        f"factored {rules}" + " together with what follows its optional part" * step.pulled_context
    )
