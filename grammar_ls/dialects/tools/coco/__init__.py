"""Coco/R. `lexer` cuts the text, `reader` makes an outline of the tokens, and `read_coco` in
`meaning` gives the tree, with `any_sets` for `ANY`.
"""
