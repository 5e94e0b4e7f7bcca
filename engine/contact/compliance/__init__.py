"""How a tooth yields beyond what an elastic half-space would, and how it stresses its root: by 3D finite elements."""
