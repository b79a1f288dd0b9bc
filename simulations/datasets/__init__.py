"""Uploaded files, and the tables read from them."""
