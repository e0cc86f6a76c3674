"""Chooses the steps that make a grammar LL(1). Start at `improve.py`."""
