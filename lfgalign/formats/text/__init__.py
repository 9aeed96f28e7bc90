"""What all formats share: files and folders, tables, and XML."""
