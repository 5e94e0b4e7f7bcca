"""Solids, flank grids and the report of a pair with arched teeth."""

from dashapp.kinds.arched.workspace import ARCHED
from dashapp.panels.export import export_page
from dashapp.panels.widgets import register_page

register_page(__name__, "/arched/export", "Export", order=31, kind="arched")

layout = export_page(ARCHED)
