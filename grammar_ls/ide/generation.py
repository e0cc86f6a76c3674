"""A parser for a document, with what its user should know; or the reason why there is none."""

from collections.abc import Iterator
from typing import NamedTuple

from grammar_ls.codegen.languages import DEFAULT_CLASS, Language
from grammar_ls.codegen.notes import Forced, Narrowed, NoSentence, Undecidable, UnknownPrecedence
from grammar_ls.codegen.patterns import Untranslatable
from grammar_ls.codegen.plan import Plan
from grammar_ls.codegen.planner import Planner
from grammar_ls.codegen.targets.c import CWriter
from grammar_ls.codegen.targets.java import JavaWriter
from grammar_ls.codegen.targets.python import PythonWriter
from grammar_ls.codegen.targets.writer import Unsupported, Writer
from grammar_ls.ide.codes import NOT_LL1
from grammar_ls.ide.document import Document
from grammar_ls.ide.readiness import require_grammar
from grammar_ls.ide.wording import generation as wording
from grammar_ls.parsing.lexer import BadPattern
from grammar_ls.support.limits import LimitExceeded
from grammar_ls.support.refusal import Refusal
from grammar_ls.syntax.documentation import allowed_codes

_MAX_RULES_ALL_KEPT = 300


class Generated(NamedTuple):
    text: str
    notes: list[str]
    warnings: list[str]
    """Each says that the parser rejects or accepts what its user may not expect."""


def generate_parser(
    document: Document, language: Language = "python", class_name: str = DEFAULT_CLASS
) -> Generated:
    """Raises `Refusal`. `class_name` is for Java."""
    require_grammar(document)
    source, analysis = document.source, document.analysis
    allowed = {name for name, codes in allowed_codes(document.tree).items() if codes & NOT_LL1}
    # A Python program may call the method of any rule, so an LL(1) grammar gets them all.
    names = document.grammar.names
    keeps_all = language == "python" and len(names) <= _MAX_RULES_ALL_KEPT and analysis.is_ll1
    try:
        planner = Planner(source, analysis, document.shortest, allowed)
        plan, found = planner.plan(names if keeps_all else ())
        text = _writer(document, plan, language, class_name).text()
    except NoSentence:
        raise Refusal(wording.no_sentence(document)) from None
    except Undecidable as failure:
        raise Refusal(wording.undecidable(document, failure)) from None
    except UnknownPrecedence as failure:
        raise Refusal(wording.unknown_precedence(document, failure)) from None
    except Untranslatable as failure:
        raise Refusal(wording.untranslatable(document, failure, language)) from None
    except (BadPattern, Unsupported, LimitExceeded) as error:
        raise Refusal(str(error)) from None
    losses = [note for note in found if isinstance(note, Forced | Narrowed)]
    notes = wording.notes(document, [note for note in found if note not in losses])
    if language == "c" and source.declarations.patterns:
        notes.append(wording.patterns_in_c(document))
    warnings = [*wording.notes(document, losses), *_failed_examples(document, planner)]
    return Generated(text, notes, warnings)


def _writer(document: Document, plan: Plan, language: Language, class_name: str) -> Writer:
    if language == "java":
        return JavaWriter(document.source, plan, class_name)
    if language == "c":
        return CWriter(document.source, plan)
    return PythonWriter(document.source, plan)


def _failed_examples(document: Document, planner: Planner) -> Iterator[str]:
    for example in document.source.declarations.examples:
        try:
            lexemes = document.parser.lexer.split(example.text)
        except LimitExceeded as error:
            yield f"the examples were not run: {error}"
            return
        if planner.accepts([lexeme.terminal for lexeme in lexemes]) != example.accept:
            yield wording.failed_example(document, example)
