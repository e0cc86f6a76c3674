"""A file's LR tables, or the reason why it has none."""

from grammar_ls.analysis.lr.augmented import Augmented, NoSentence
from grammar_ls.analysis.lr.methods import Methods
from grammar_ls.analysis.lr.precedence import Precedence
from grammar_ls.model.source import Source
from grammar_ls.support.refusal import Refusal


def methods_of(source: Source) -> Methods:
    try:
        return Methods(Augmented(source.grammar), Precedence.of(source))
    except NoSentence as error:
        raise Refusal(str(error)) from None
