"""The scenarios that an organisation keeps by name, and the form that writes their lines."""
