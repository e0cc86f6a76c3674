"""The handlers: each converts its parameters, calls a lower layer, and converts the result."""
