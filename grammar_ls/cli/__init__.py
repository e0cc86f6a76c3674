"""Command-line arguments to calls on the layers below."""
