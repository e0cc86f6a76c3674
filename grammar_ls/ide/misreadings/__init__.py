"""Judges a reading by the grammar that it gives, whatever dialect has led to it.

Each module finds one sort of thing that an author is unlikely to have meant. But `placing` shows
where, and `settled` drops a doubt that the rest of the file answers.
"""

MOST_RULES_SEARCHED = 500
"""A larger grammar is mostly generated, and a search of it would slow each keystroke."""
