"""ANTLR 4. `lexer` cuts the text, `reader` makes an outline of the tokens, and `read_antlr` in
`meaning` gives the tree, with `token_rules` for the lexer's part and `precedence` for operators.
"""
