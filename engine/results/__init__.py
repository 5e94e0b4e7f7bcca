"""What every result is made of: findings, tables, sheets, scenes and rounding. Knows no kind of gear."""
