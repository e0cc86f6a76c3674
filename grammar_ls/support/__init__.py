"""What every layer needs: limits, step budgets, lazy values and graph algorithms."""
