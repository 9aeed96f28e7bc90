"""lfgalign's own files: results, decisions and models. Each has a format number, and every released one is read."""
