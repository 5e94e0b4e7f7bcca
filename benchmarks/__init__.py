"""Speed and memory, each beside its target and a peer. Run `python -m benchmarks [GROUP ...]`."""
