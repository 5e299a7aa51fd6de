"""Matching the places that a table names to the nodes of a world."""
