"""Finds out how a file is written, and reads it into a tree. Start at `reader.py`.

`tools` takes the files of parser generators. Of any other, `markup` takes off what is around the
rules, and `plain` reads them.
"""
