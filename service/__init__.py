"""The HTTP API, its use cases, storage, table reading and the embedded world."""
