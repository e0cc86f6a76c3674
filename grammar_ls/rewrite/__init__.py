"""Rules to new rules with the same language, and those to small text edits.

Start at `draft`, which every one of the `steps` changes, and `fix`, which runs the stages of a
repair. `search` chooses among the steps, and `text` writes the result.
"""
