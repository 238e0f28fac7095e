"""A part in the corner: where it sits, what holds it and what loads it."""
