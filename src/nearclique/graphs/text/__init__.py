"""What the readers of text share: opening a file, its blocks of lines, and scanning numbers."""
