"""From checked rules and bound data to figures."""
