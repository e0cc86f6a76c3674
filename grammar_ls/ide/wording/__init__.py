"""All that the diagnostics say. No message is built inside an algorithm."""
