"""The forging preforms and their dies."""
