"""Tests and estimators for one cointegrating relation, with one variable on the left."""
