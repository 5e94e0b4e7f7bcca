"""Input fields and their validation; materials and oils. Independent of the kind of gear."""
