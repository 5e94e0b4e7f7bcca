"""Specific load capacity of Novikov gearing against the involute (Petrovsky 2014). For concept design only."""
