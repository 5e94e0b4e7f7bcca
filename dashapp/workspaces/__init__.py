"""What the pages of each kind of gear share. A new kind is one new entry."""

from dashapp.workspaces.arched import ARCHED
from dashapp.workspaces.bevel import BEVEL
from dashapp.workspaces.coupling import COUPLING
from dashapp.workspaces.novikov import NOVIKOV
from dashapp.workspaces.tolerances import TOLERANCES

WORKSPACES = {"bevel": BEVEL, "novikov": NOVIKOV, "tolerances": TOLERANCES, "arched": ARCHED, "coupling": COUPLING}
