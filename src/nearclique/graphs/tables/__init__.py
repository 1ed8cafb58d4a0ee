"""From the rows of a table to edges, whatever its delimiter, header and columns. Read edges.py."""
