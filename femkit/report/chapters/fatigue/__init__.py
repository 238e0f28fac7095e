"""The chapter on fatigue."""
