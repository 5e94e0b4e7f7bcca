The moment about the axis is in balance.
