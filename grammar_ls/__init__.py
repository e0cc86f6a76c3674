"""grammar-ls."""
