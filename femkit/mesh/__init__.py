"""Meshes as plain arrays: building, repair, faces, selectors and mesh files."""
