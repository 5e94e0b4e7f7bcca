"""Half-space contact on the exact flanks of helical Novikov gears, with running-in. No friction and no oil film.

A section's phase is its place along the axis times the twist, so one endless pair of teeth holds every contact of
the mesh, and carries the torque of one axial pitch. Lengths are in modules, and stresses in MPa.
"""
