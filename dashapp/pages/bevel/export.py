"""Solids, flank grids and the report of a bevel pair."""

from dashapp.kinds.bevel.workspace import BEVEL
from dashapp.panels.export import export_page
from dashapp.panels.widgets import register_page

register_page(__name__, "/bevel/export", "Export", order=9, kind="bevel")

layout = export_page(BEVEL)
