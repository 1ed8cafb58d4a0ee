"""From the rows of a table to edges, whatever its delimiter, header and columns. Read edges.py.

These cases are not passed over in silence:

- A line that does not parse; an empty end; a vertex outside the declared range. It is refused, with
  the line.
- A header, or SNAP's or KONECT's comment, with another number of edges. It is refused, unless it
  counts each edge once and the file lists it twice. The reverse gets a warning.
- A cut or damaged archive. It is refused.
- Labels that hold blanks, in a file whose cells are separated by blanks. It is refused, or gets a
  warning if the further cell is a number.
- A whole edge list on one line. It is refused.
- An end that is `NA`, `NaN` or `-`, without quotes; a header that comes again; a row that PSI-MITAB
  marks as negative. The row is no edge, with a warning.
- Further cells that cannot be a weight or a time, in a table without a header. They are dropped,
  with a warning.
- One symbol for two ids, or in two organisms. It is one vertex, with a warning.
- Columns such as `user_id` and `item_id` that have the same numbers. Each number is one vertex,
  with a warning.
- `01007` beside `1007`, `Ann` beside `ANN`, or `3` beside `"3"` in Python or JSON. They are two
  vertices, with a warning.
- An id above 2^53 that was saved as a floating-point number, and may have lost digits. It is read
  as it stands, with a warning.
- A line that might be a header, a title, a footer or a comment; a label such as `null`, a date, or
  a list of other labels; another code page. It is read one way, with a warning.
"""
