"""Friction-induced instability of a disc brake."""
