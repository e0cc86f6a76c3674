"""Plain rules, as courses and specifications write them. Start at `reader.py`.

`split` cuts the text into blocks, and `evidence` turns each into `facts`. `detect` weighs those,
with a contest each in `empty`, `marks` and `brackets`. `block` then reads in the style that won.
"""
