"""Trees, automata, railroad diagrams and tables as pictures.

Each becomes a `Picture` of `shapes.py`, which `svg.py` or `tex.py` writes. `export.py` has what a
user can save.
"""
