"""Result in, Plotly figure out. Figures are plain dictionaries, which build far faster than graph objects."""
