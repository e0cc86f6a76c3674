"""Yacc, Bison and their cousins. `lexer` cuts the text, `reader` makes an outline of the tokens,
and `read_yacc` in `meaning` gives the tree. `flavour` holds what sets the cousins apart.
"""
