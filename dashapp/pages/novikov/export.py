"""Solids, flank grids and the report of the sized Novikov pair."""

from dash import html

from dashapp.kinds.novikov.workspace import NOVIKOV
from dashapp.pages.novikov._shared import depth_note
from dashapp.panels.export import export_page
from dashapp.panels.widgets import register_page

register_page(__name__, "/novikov/export", "Export", order=14, kind="novikov")

layout = html.Div([export_page(NOVIKOV), depth_note("novikov-export")])
