"""What the pages of each kind of gear share. A new kind is one new entry."""

from dashapp.workspaces.bevel import BEVEL
from dashapp.workspaces.novikov import NOVIKOV
from dashapp.workspaces.tolerances import TOLERANCES

WORKSPACES = {"bevel": BEVEL, "novikov": NOVIKOV, "tolerances": TOLERANCES}
