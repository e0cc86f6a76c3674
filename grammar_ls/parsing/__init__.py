"""A grammar and an input to a trace or a tree."""
