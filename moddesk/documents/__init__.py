"""Word documents: a toolkit for writing them, and the proposal form that is written with it."""
