"""Shown for an address that no page has."""

from dash import dcc, html

from dashapp.panels.widgets import card, register_page

register_page(__name__, "/404", "No such page")

layout = card("There is no page at this address", html.P(dcc.Link("Go to the home page", href="/")))
