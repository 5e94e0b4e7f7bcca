"""Choosing the crowning. The marking compound's thickness stays as the design gives it.

A crowning is an array (4,) of L_c, d and a0 in mm, and C. A condition is one set of mounting errors and a torque, in a
design file's units. Pressures are in MPa, margins and lengths in mm, and amplitudes in radians of the wheel.
"""
