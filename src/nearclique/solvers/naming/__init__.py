"""From a name to a solver: the built-in ones, a configuration's, and those derived from them."""
