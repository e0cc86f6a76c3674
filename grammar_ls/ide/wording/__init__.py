"""All that is said to the user. No message is built inside an algorithm.

Start at `conflicts`. `explanations` and `outlook` add what the searches found, and `phrases` has
the pieces that all of them use.
"""
