"""An analysed document and an offset to diagnostics, hovers and actions, as plain data."""
