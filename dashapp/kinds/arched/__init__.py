"""Arched Novikov teeth in the dashboard."""
