"""Bottom-up analysis: item sets, lookaheads, tables and their conflicts.

Read `augmented`, `automaton`, `lalr`, `canonical` and `table` in that order, as a lecture has them.
`methods` holds them all for one grammar. `examples` and `ambiguity` explain a conflict by inputs.
"""
