"""Results to terminal text, tables, JSON and the HTML page."""
