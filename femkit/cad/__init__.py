"""Everything that needs Gmsh. It runs in a child process, because it can abort the one it is in."""
