"""Plain rules, as courses and specifications write them. Start at `reader.py`.

`split` cuts the text into blocks, and `evidence` turns each into `facts`. `detect` weighs those,
with a contest each in `layout`, `empty`, `marks`, `brackets` and `keywords`. `block` then reads in
the style that won.
"""
