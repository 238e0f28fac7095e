"""Linear static stress, refined until the peak is known to a stated tolerance."""
