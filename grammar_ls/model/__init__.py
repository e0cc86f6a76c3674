"""A tree to a grammar of plain productions, each of which can be found in the source.

Start at `grammar`. `lower` turns groups into helpers, and `source` leads back to the text.
"""
