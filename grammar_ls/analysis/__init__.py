"""A grammar to its sets, conflicts and witnesses. Results are computed on first use.

Start at `sets`, which puts `nullable`, `first` and `follow` together, and `verdict`, which adds the
`conflicts`. `edition` says what an edit has changed. `explain` runs the searches behind a message.
"""
