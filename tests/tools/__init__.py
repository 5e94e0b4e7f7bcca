"""Scripts for maintainers, run as python -m tests.tools.NAME."""
