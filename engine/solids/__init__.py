"""Triangle meshes built from tooth sections. Knows no kind of gear."""
