"""Writing files: spreadsheets, plain text, names, and safe replacement."""
