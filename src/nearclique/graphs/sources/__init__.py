"""Where graphs come from: the catalogue, downloads and the cache."""
