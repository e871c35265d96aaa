"""LaTeX, read and written without running TeX."""
