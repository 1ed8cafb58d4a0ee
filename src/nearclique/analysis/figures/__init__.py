"""Figures that serve any paper, and how they look."""
