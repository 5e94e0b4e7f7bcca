"""A bevel pair in space: its solids, and the 3D view."""
