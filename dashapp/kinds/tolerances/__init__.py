"""The accuracy of Novikov gears in the dashboard."""
