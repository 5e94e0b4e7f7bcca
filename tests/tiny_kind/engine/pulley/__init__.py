"""The smallest kind there can be: a belt on a pulley. A test adds it to a copy of the product."""
