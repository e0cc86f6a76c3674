"""Finds out how a file is written, and reads it into a tree."""
