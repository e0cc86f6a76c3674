"""A grammar and an input to a trace, a tree or a generated parser."""
