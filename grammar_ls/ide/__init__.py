"""An analysed document and an offset to diagnostics, hovers and actions, as plain data.

Start at `document`. `findings` collects the problems, `diagnostics` has them worded, and
`actions/offer` makes the menu.
"""
