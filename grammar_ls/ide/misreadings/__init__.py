"""Judges a reading by the grammar that it gives, whatever dialect has led to it.

`start`, `rules`, `bars`, `lists`, `empties`, `signs`, `names` and `skipped` each find what an
author is unlikely to have meant. `settled` drops a doubt that the rest of the file answers.
"""

MOST_RULES_SEARCHED = 500
"""A larger grammar is mostly generated, and a search of it would slow each keystroke."""
