"""LR results as JSON data. `docs/json.md` describes every key."""

from grammar_ls.analysis.lr.ambiguity import Tree
from grammar_ls.analysis.lr.examples import Explanation
from grammar_ls.analysis.lr.table import Action, Cell, Table
from grammar_ls.report.data import Json
from grammar_ls.report.lr.spelling import Spelling
from grammar_ls.report.lr.views import LrView, action_code, actions_at_odds, kind_of


def _common(view: LrView) -> Json:
    productions = zip(view.augmented.productions, view.productions, strict=True)
    return {
        "method": view.method,
        "symbols": view.spelling.symbols,
        "productions": [{"head": p.head, "body": p.body, "text": text} for p, text in productions],
        "left_out": view.augmented.left_out,
        "counts": view.table.counts._asdict(),
    }


def automaton_data(view: LrView) -> Json:
    states = [
        {
            "items": [
                {
                    "production": item.production,
                    "dot": item.dot,
                    "text": item.text,
                    "kernel": item.is_kernel,
                    "lookaheads": item.lookaheads,
                }
                for item in state.items
            ],
            "moves": state.moves,
            "accepts": state.accepts,
            "conflicts": state.conflicts,
        }
        for state in view.states
    ]
    return _common(view) | {"states": states}


def table_data(view: LrView) -> Json:
    rows = [
        {
            "action": {t: list(map(action_code, c.remaining)) for t, c in row.actions.items()},
            "goto": row.gotos,
        }
        for row in view.rows
    ]
    table, spelling = view.table, view.spelling
    return _common(view) | {
        "terminals": view.terminals,
        "nonterminals": view.nonterminals,
        "states": rows,
        "conflicts": [conflict_data(table, spelling, *found) for found in view.conflicts],
        "settled": [
            conflict_data(table, spelling, *found) for found in view.explained(view.settled)
        ],
    }


def conflict_data(table: Table, spelling: Spelling, cells: list[Cell], found: Explanation) -> Json:
    def action_data(action: Action) -> Json:
        example = found.examples.get(action)
        return {
            "action": action_code(action),
            "items": list(map(spelling.item, table.items_of(cell, action))),
            "example": example and example._asdict(),
        }

    cell, ambiguity = cells[0], found.ambiguity
    return {
        "state": cell.state,
        "tokens": [cell.token for cell in cells],
        "kind": kind_of(actions_at_odds(cell)),
        "actions": list(map(action_data, actions_at_odds(cell))),
        "precedence": [{"production": p, **decision._asdict()} for p, decision in cell.decisions],
        "cause": found.cause,
        "stack": found.stack,
        "input": found.prefix,
        "ambiguity": ambiguity
        and {
            "sentence": ambiguity.sentence,
            "position": ambiguity.position,
            "actions": list(map(action_code, found.rivals or ())),
            "trees": list(map(_tree_data, ambiguity.trees)),
        },
    }


def _tree_data(tree: Tree) -> Json:
    root: Json = {}
    todo = [(tree, root)]
    while todo:
        node, data = todo.pop()
        data["symbol"] = node.symbol
        if node.children is not None:
            data["production"], data["children"] = node.production, [{} for _ in node.children]
            todo += zip(node.children, data["children"], strict=True)
    return root
