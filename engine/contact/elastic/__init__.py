"""The pressure field between bounded flanks, with no ellipse assumed.

A pair's contact is a band that runs along the face, x. It is cut into sections, and each section into cells across the
band, y. Both are in mm on the flank. A state is one phase of the whole mesh. Forces are in N, loads per length in N/mm,
pressures in MPa, torques in N·mm, and lags and wind-ups in radians.
"""
