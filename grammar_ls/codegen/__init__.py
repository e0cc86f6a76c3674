"""A grammar as it was written to a recursive-descent parser whose trees are that grammar's.

Start with `plan.py`, which says what a parser is made of, and `planner.py`, which makes one:

    marking.py     rules with marks that say where each node ends; recursion as loops
    automaton.py   one graph of decisions for each routine, by the subset construction
    structure.py   that graph as nested choices and loops
    targets/       the text, in Python, Java or C
"""
