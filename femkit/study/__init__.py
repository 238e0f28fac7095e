"""The study file: its schema, running it, and the result folder."""
