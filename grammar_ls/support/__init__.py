"""What every layer needs, and knows nothing of grammars.

Start at `limits`, whose budgets bound every search. `revisions` carries results across an edit, by
way of `graphs` and `lazy`.
"""
