"""The weekly protocol: each use case loads state, calls `core` and stores the result."""
