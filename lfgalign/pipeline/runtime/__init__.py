"""What keeps a run quick and its memory bounded: the cache, the spool and the worker processes."""
