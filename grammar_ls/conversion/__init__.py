"""Any file that we read, as a plain `.grammar` with no doubts left.

Start at `convert`. `spelling` chooses the names, `entries` writes each rule and directive, `layout`
puts them in order among the `comments`, and `guard` reads the result back.
"""
