"""Tables that serve any paper, and how they are written."""
