"""Alignments and analyses as people read them: text, pictures, pages, and the review server."""
