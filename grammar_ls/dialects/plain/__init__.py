"""Rules as people type them, in no format but their own habits."""
