The sleeve is a straight internal involute, and the axes cross at the hub's center. The envelope is the widest hub
tooth that clears the sleeve through a whole turn at the design misalignment; the paper's flank is Parshin's
approximation of it. The pressure at a gap $g$ is $p = c' max(delta - g, 0) slash (1.8 m)$.
