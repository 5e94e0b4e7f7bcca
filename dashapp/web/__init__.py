"""The server around the pages: who may ask what, its limits, its logs, and the routes that are not Dash's."""
