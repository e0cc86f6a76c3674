"""How any layer declines a request."""


class Refusal(Exception):
    """What was asked cannot be done, or not as promised. The message says why, for the user."""
