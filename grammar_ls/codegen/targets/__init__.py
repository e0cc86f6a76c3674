"""A plan to text. `writer.py` walks the plan; each language adds its spelling and a template."""
