"""Choosing the crowning: L_c, d, a0 and C. The paint thickness stays as the design gives it."""
