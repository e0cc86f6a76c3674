"""Rules to new rules with the same language, and those to small text edits."""
