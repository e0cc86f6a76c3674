"""A grammar to its sets, conflicts and witnesses. Results are computed on first use."""
