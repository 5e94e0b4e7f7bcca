"""The list of kinds. This is the one place in the dashboard where a kind is registered."""

from typing import Any

from dashapp.kinds.arched.workspace import ARCHED
from dashapp.kinds.bevel.workspace import BEVEL
from dashapp.kinds.coupling.workspace import COUPLING
from dashapp.kinds.novikov.workspace import NOVIKOV
from dashapp.kinds.tolerances.workspace import TOLERANCES
from dashapp.workspace import Workspace
from engine.results.protocol import Result

_REGISTERED: tuple[Workspace[Any], ...] = (BEVEL, NOVIKOV, TOLERANCES, ARCHED, COUPLING)
WORKSPACES: dict[str, Workspace[Result]] = {workspace.kind.name: workspace for workspace in _REGISTERED}
