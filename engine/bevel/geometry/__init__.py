"""The pair as drawn: blank, outlines, flanks and bodies."""
