"""LSP messages to calls on the layers below."""
