"""The LALR(1) table by which `parse` follows a file's precedence.

Yacc has no groups, and sees no operator behind a rule. In the two places where that would leave a
declared order unused, this table acts as Yacc's does once the user has written the operator out.
"""

from grammar_ls.analysis.lr.augmented import Augmented, NoSentence
from grammar_ls.analysis.lr.methods import Methods
from grammar_ls.analysis.lr.precedence import Precedence
from grammar_ls.analysis.lr.table import Action, Cell, Table
from grammar_ls.model.grammar import Body
from grammar_ls.model.source import Source
from grammar_ls.support.limits import LimitExceeded


def declared_table(source: Source) -> Table | None:
    """`E Op E` becomes a production for each operator. Nothing if there is no automaton."""
    precedence = Precedence.of(source)
    try:
        lalr = Methods(Augmented(source.grammar, precedence.ranks)).table("lalr")
    except (NoSentence, LimitExceeded):
        return None
    return _DeclaredTable("lalr", lalr.automaton, lalr.lookaheads, precedence)


class _DeclaredTable(Table):
    """In `E ("@" T)? "." id`, passing over the empty option counts as shifting the dot."""

    def cell(self, state: int, token: str) -> Cell:
        cell = super().cell(state, token)
        if cell.is_settled:
            return cell
        for action in cell.remaining:
            if bodies := self._passed_over_in(cell, action):
                others = [other for other in cell.remaining if other != action]
                return self.weighed(cell._replace(remaining=(action, *others)), bodies)
        return cell

    def _passed_over_in(self, cell: Cell, action: Action) -> list[Body]:
        """The bodies in which the token comes next, if `action` leaves a group of theirs empty."""
        augmented, sets = self.augmented, self.augmented.sets
        if action.kind != "reduce":
            return []
        production = augmented.productions[action.number]
        if production.body or augmented.grammar.rules[production.head].kind == "rule":
            return []
        return [
            augmented.productions[item.production].body
            for item in self.automaton.expecting(cell.state, production.head)
            if sets.first_of(augmented.after(item)[1:]) & sets.first[cell.token]
        ]
