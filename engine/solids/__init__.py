"""Closed meshes and STEP solids, built from tooth sections without boolean operations. Knows no kind of gear.

Lengths and tolerances are in mm and angles in radians. Points are (3, ...), and triangles (3, n) vertex indices.
"""
