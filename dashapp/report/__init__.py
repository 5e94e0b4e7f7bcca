"""A design's report as a PDF."""
