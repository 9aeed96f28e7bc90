"""Links from files, laid over today's treebanks."""
