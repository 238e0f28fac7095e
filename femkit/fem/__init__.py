"""Finite elements on scikit-fem: matrices, loads, supports and stress."""
