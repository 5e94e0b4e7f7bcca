"""Accuracy of Novikov gears with two lines of action, after Munajed (1994)."""
