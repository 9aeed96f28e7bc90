"""Alignments, analyses and findings as people read them: text, pictures in SVG and LaTeX, and HTML pages."""
