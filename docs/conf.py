"""Sphinx's settings. The site's sources are the repository's own pages, where they lie."""

import nearclique.bounds.node
import nearclique.parts
from nearclique.compiler.function import Kernel

project = html_title = "nearclique"
extensions = ["myst_parser", "sphinx.ext.autodoc"]
root_doc = "docs/index"
include_patterns = ["README.md", "config/README.md", "docs/*.md", "docs/*.rst"]
include_patterns += ["src/nearclique/graphs/sources/data/builtin/CREDITS.md"]
html_theme = "furo"
html_show_copyright = False
default_role = "code"
myst_heading_anchors = 3
autodoc_member_order = "bysource"

# Sphinx would show a compiled kernel as a constant, without its arguments.
for module in nearclique.parts, nearclique.bounds.node:
    for name, value in vars(module).items():
        if isinstance(value, Kernel):
            setattr(module, name, value.py_func)
