"""One transformation in each file, from rules to rules. Nothing here knows the text."""
