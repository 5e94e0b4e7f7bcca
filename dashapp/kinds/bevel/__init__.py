"""Straight bevel gears in the dashboard."""
