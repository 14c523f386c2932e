"""Tests of whether one series has a unit root."""
