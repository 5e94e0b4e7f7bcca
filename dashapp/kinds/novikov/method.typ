Capacity is torque for each unit of volume, $t = q gamma slash nu$, after Petrovsky (2014): $t_H$ in contact and $t_F$ in
bending. It is found for Novikov teeth that are cut in two positions by an elementary rack, and for the involute pair
with the same teeth. The computed $t_H$ is the load at which the peak pressure reaches the allowable, in elastic
half-space contact on the exact flanks, after running-in to a given depth. Wear by sliding gives the likely case, and
wear only where the pressure is over the allowable gives the best. The depth and the equal allowable pressure of both
gearings are assumptions; the band in the plot of running-in is the likely case at other allowable pressures. The
answer never rests on the paper's formula or on that for full running-in.
In the solids the pinion is right-handed, and the wheel left-handed.
