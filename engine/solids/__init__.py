"""Closed meshes and STEP solids, built from tooth sections without boolean operations. Knows no kind of gear."""
