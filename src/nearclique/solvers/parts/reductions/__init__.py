"""Rules by which vertices leave a node, or join its set, one to a file."""
