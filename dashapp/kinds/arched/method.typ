Each transverse section is the rack's envelope, turned by $s(z) slash r$. The cycloidal trace of Matyushenko,
Berezhnoy and Fedchenko is
$ z = a (tau + sin tau), quad s = a (1 - cos tau), quad beta = tau slash 2 $
