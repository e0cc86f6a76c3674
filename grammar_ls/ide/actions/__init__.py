"""Code actions. Start at `offer`, which makes the menu.

Whether one applies is decided cheaply, and its edit is built only when asked for. But in a small
grammar, `trials` tries each repair before it is offered.
"""
