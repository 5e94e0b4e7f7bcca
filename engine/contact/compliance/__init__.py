"""A tooth's structural compliance (bending, shear and rim) and its root stress, by 3D finite elements."""
