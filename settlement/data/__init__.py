"""Market data: from the files that users have to the values of variables."""
