"""How an input is described and refused; materials and oils. Knows no kind of gear."""
