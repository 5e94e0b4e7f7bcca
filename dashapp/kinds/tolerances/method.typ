After Munajed (1994). Errors move the contact to the profile angle $V$, through the error sum $Sigma$:
$ sin V = sin alpha + Sigma / (Delta rho), quad Sigma = T_1 + T_2 - f_a plus.minus (F_(r 1) + F_(r 2) + f_x) / 2 plus.minus f_f sin alpha $
The zone keeps the Hertz patch on the arcs. The elastic limits come from half-space contact on the whole flanks, as cut, with an assumed middle.
