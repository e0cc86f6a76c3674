"""What *Make LL(1)* did, and what it had to leave."""

from grammar_ls.analysis.verdict import Analysis
from grammar_ls.ide.wording.operators import binding_order
from grammar_ls.ide.wording.phrases import listed, token, tokens
from grammar_ls.model.source import Source
from grammar_ls.rewrite.fix import Repair
from grammar_ls.rewrite.step import Step
from grammar_ls.rewrite.steps.operator_table import tables_at
from grammar_ls.rewrite.text.usual_precedence import completed_table

CUT_SHORT = "the search stopped at its limit; another run may get further"

_NARROWED = {
    None: "",
    "nonassoc": "; %nonassoc narrows the language",
    "yacc": "; what Yacc rejects under this table is now rejected too",
    "strict": "; this narrows the language, as an open-ended operand now needs brackets",
}


def describe_steps(repair: Repair) -> list[str]:
    steps = (describe_step(stage.before, step) for stage in repair.stages for step in stage.steps)
    return list(dict.fromkeys(steps))


def describe_step(source: Source, step: Step) -> str:
    """`source` is the text that the step's stage began with."""
    return _what_was_done(source, step) + _NARROWED[step.narrowed]


def _what_was_done(source: Source, step: Step) -> str:
    names = [source.spell(name) for name in step.rules]
    rules, inlined = listed(names), listed([source.spell(name) for name in step.inlined])
    if step.kind == "usual-precedence":
        tables = tables_at(source, Analysis(source.grammar), step.rules[0])
        rows = completed_table(source, (table for table in tables if table.name in step.rules))
        return f"declared the usual precedence for {rules}: {binding_order(source, rows)}"
    if step.kind == "precedence":
        return f"rewrote {rules} by precedence" + (
            f", with the operators of {inlined}" if inlined else ""
        )
    if step.kind == "left-recursion":
        return f"removed left recursion from {rules}"
    if step.kind == "redundant":
        return f"factored {rules}, and dropped a choice that another one derives as well"
    if step.kind == "derived":
        return f"dropped from {rules} what other alternatives derive as well"
    if step.kind == "substituted":
        return f"inlined {inlined or 'a new rule'} into {rules}"
    if step.kind == "regular":
        return f"untangled {rules}, which recursed at both ends"
    if step.kind == "own-level":
        return f"moved the open-ended constructs of {rules} to their own level"
    if step.kind == "open-ended":
        words = tokens(source, step.words)
        return f"let {words} reach as far right as possible, by a comment on {rules}"
    if step.kind == "tidy":
        return "tidied the new rules"
    if step.kind in ("nearest-else", "matched-else"):
        opener, word = (token(source, terminal) for terminal in step.words)
        if step.kind == "matched-else":
            return f"folded {listed(names[1:])} into {names[0]}, which leaves one dangling {word}"
        return f"gave each {word} to the nearest {opener}, by a comment that allows the choice"
    if step.merged:
        twins = listed([f"{source.spell(new)} for {source.spell(old)}" for old, new in step.merged])
        return f"factored {rules} after putting {twins}, as they differ only in name"
    if inlined:
        return f"factored {rules} after inlining {inlined}"
    if step.pulled_context:
        return f"factored {rules} together with what follows its optional part"
    return f"factored {rules}"
