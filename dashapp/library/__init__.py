"""The team's saved designs, materials and oils. It knows no Dash."""


class LibraryError(Exception):
    """The library cannot do what was asked. The text is for the user."""
