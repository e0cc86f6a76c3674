"""LR results in the user's spelling. `views` has them as plain data; the others write formats."""
