"""Gear couplings in the dashboard."""
