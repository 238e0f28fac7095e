"""Fatigue life from the static load cases."""
