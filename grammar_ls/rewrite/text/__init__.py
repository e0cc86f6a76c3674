"""A draft to text edits: names, layout, comments and the guard. Start at `edits.py`."""
