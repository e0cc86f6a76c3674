"""The formats of parser generators."""
