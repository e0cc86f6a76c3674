"""A lossless tree, its tokens, and rules back to text. The `Style` is always given."""
