from dash import Output

from dashapp.jobs.catalog import REPORTS
from dashapp.kinds.pulley.workspace import PULLEY, pull_figure
from dashapp.panels.job import file_button
from dashapp.panels.page import draws, results_grid
from dashapp.panels.widgets import graph_card, register_page

register_page(__name__, "/pulley/belt", "Belt", order=50, kind="pulley")

layout = results_grid(graph_card("pull", "Pull", tools=[file_button(REPORTS["pulley"], "PDF report")]))


@draws(PULLEY, [Output("pull", "figure")])
def draw(view):
    return [pull_figure(view.result, view.theme)]
