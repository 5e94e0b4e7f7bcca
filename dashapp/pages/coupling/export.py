"""Solids, flank grids and the report of a gear coupling."""

from dashapp.kinds.coupling.workspace import COUPLING
from dashapp.panels.export import export_page
from dashapp.panels.widgets import register_page

register_page(__name__, "/coupling/export", "Export", order=41, kind="coupling")

layout = export_page(COUPLING)
