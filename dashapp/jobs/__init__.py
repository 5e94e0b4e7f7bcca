"""Work that takes over a second: it runs in a process of its own, and its result is cached."""
