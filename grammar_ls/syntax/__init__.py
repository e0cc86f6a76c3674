"""A lossless tree, its tokens, and rules back to text. The `Style` is always given.

Start at `tree` for what is read, and `rules` for what it means. `body` reads alternatives, and
`printer` writes them.
"""
