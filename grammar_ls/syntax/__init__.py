"""Text to a lossless tree, and rules back to text in the file's own notation."""
