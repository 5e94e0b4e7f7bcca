"""Contact of two flanks: tangency, curvature, Hertz and load sharing. Knows no kind of gear.

Lengths are in mm, angles in radians, forces in N and stresses in MPa. Every solver takes whole
arrays; where a cycle is solved, the first axis runs over independent cases and the last over phases.
"""
