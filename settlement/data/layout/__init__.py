"""From a grid of cells, however it is laid out, to a table with standard keys."""
