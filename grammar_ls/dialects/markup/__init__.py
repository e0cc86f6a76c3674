"""Rules that are wrapped in something else: Markdown, LaTeX, bullets, full-width punctuation.

Each module turns such a text into plain rules of the same length, so that an offset means the same
in both. `unwrap` tries them in turn, and `fitting` takes edits the other way.
"""
