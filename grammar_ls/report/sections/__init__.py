"""The parts of the HTML report and of the preview, each with its template.

`choices.py` says what a reader can ask for, and `context.py` has what all parts share.
"""
