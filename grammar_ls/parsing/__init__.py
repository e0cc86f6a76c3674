"""A grammar and an input to a trace or a tree.

Start at `parser`, which chooses among `predictive`, `earley` and `shift_reduce`. Each gives a
leftmost derivation, from which `replay` and `forms` make the tree and the sentential forms.
"""
