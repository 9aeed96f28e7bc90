"""The types that readers, methods and writers share. Nothing here imports the rest of the package."""
