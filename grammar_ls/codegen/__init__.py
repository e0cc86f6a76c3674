"""A grammar to a stand-alone recursive-descent parser."""
