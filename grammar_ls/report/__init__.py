"""Results to terminal text, tables, JSON and the HTML page.

Start at `terminal` for a diagnostic, and at `table`, which writes one result in every format.
`page` and `preview` put the HTML of `sections` together. `pictures` draws, and `lr` shows LR.
"""
