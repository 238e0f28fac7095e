"""A rotor's temperature through its duty, and the stress and distortion that come of it."""
