"""Tooth contact analysis: tangency, curvature, Hertz and load sharing. Knows no kind of gear.

Lengths are in mm, angles in radians, forces in N and stresses in MPa. Every solver takes whole arrays; where a cycle is
solved, the first axis runs over independent cases and the last over phases.

A phase is the driver's angle. The lag is one rigid pair's transmission error: how far the driven gear is behind its
nominal angle when that pair touches. The wind-up is the loaded transmission error, which all pairs share. A lever is
the normal force's arm about a gear's axis, and moments are in N·mm. `modulus` is the contact modulus E*.
"""
