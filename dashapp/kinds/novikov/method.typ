Capacity is torque for each unit of volume, $t = q gamma slash nu$, after Petrovsky (2014). It is found for Novikov
teeth that are cut in two positions by an elementary rack, and for the involute pair with the same teeth.
In the solids the pinion is right-handed, and the wheel left-handed.
