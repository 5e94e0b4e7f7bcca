"""Solids, flank grids and the report of the sized Novikov pair."""

from dashapp.kinds.novikov.workspace import NOVIKOV
from dashapp.panels.export import export_page
from dashapp.panels.widgets import register_page

register_page(__name__, "/novikov/export", "Export", order=13, kind="novikov")

layout = export_page(NOVIKOV)
