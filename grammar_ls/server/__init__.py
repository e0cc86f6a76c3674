"""LSP messages to calls on the layers below.

Start at `serve`, the loop. `protocol` hands each message to one of the `features`, and `publishing`
sends the diagnostics.
"""
