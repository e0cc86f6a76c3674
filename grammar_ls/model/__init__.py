"""A tree to a grammar of plain productions, each of which can be found in the source."""
