"""The change of camber and toe of the whole corner, as the sum of its parts' own."""
