"""Novikov against involute gears in the dashboard."""
