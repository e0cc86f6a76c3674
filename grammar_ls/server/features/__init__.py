"""The handlers: each converts its parameters, calls a lower layer, and converts the result.

Start at `lifecycle`, then `reading`. `grammar`, `lr` and `preview` answer the `grammar/*` requests.
"""
