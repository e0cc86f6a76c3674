"""Command-line arguments to calls on the layers below.

Start at `main`, which lists the commands and turns failures into exit statuses. `files` reads and
writes, and `output` prints.
"""
