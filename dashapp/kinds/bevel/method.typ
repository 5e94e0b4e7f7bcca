The blank follows GOST 19624-74, and the contact Biryukov (2024). The pinion's flank is an exact spherical involute.
Each point of the wheel's is turned into the metal by the angle
$ C (phi - phi_0)^2 + xi (L - L_c)^2 / (r a_0^2) $
where $phi$ is its roll, $L$ its cone distance, $r$ its radius, and $phi_0$ the roll at the offset $d$.
