"""The HTML report: one page with every rule. `preview.py` shows the same parts one at a time."""

from base64 import b64encode
from hashlib import sha256

from markupsafe import Markup

from grammar_ls.analysis.lr.names import Method
from grammar_ls.ide.diagnostics import MAX_SHOWN
from grammar_ls.ide.document import Document
from grammar_ls.report.sections import rules
from grammar_ls.report.sections.context import Locate, PageContext, templates
from grammar_ls.report.sections.predictive import predictive_table
from grammar_ls.report.sections.problems import header, problems


def style_sheet() -> str:
    return templates().get_template("report.css").render()


def page(
    document: Document, title: str, has_rounds: bool = False, method: Method | None = None
) -> str:
    """It needs no other file. Its one script zooms and folds, and it can be read without it."""
    script = templates().get_template("viewer.js").render() + "\nstartViewers(document.body);\n"
    return (
        templates()
        .get_template("page.html")
        .render(
            title=title,
            body=Markup(body(document, title, None, has_rounds, method)),
            script=Markup(script),
            digest=b64encode(sha256(script.encode()).digest()).decode(),
        )
    )


def body(
    document: Document,
    title: str,
    locate: Locate | None = None,
    has_rounds: bool = False,
    method: Method | None = None,
) -> str:
    """With `locate`, what has a place in the source gets it as `data-at="line:character"`."""
    context = PageContext(document, locate)
    parts: list[tuple[str, str, Markup]] = []
    if document.findings:
        parts.append(("problems", "Problems", problems(context, MAX_SHOWN)))
    if document.grammar.names:
        parts.append(("sets", "Sets", rules.sets(context)))
        if has_rounds:
            parts.append(("rounds", "Rounds", rules.rounds(context)))
        parts.append(("table", "Table", predictive_table(context)))
        parts.append(("rules", "Rules", rules.diagrams(context)))
    if method:
        from grammar_ls.report.lr.views import LrView
        from grammar_ls.report.sections import lr

        view = LrView(document, method)
        parts += [
            ("classes", "Classes", lr.classes(context)),
            ("lr-conflicts", "LR conflicts", lr.conflicts(context, view)),
            ("lr-table", "LR table", lr.table(context, view)),
            ("automaton", "Automaton", lr.automaton(context, view)),
        ]
    top = header(context, title, {anchor: name for anchor, name, _ in parts})
    return str(context.render("body.html", parts=[top, *(part for _, _, part in parts)]))
