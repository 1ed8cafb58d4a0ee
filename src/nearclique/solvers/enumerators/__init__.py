"""What the enumerations share: their threads, and what they do with each set."""
