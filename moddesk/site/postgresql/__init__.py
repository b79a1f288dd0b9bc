"""Django's backend for PostgreSQL, made to notice a server that has fallen silent, and to keep some plans."""
