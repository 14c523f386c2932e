"""Simulate null distributions, and build the tables from them."""
