"""Slow, plain models that share no code with the engine's solvers. The tests and the benchmarks compare with them."""
