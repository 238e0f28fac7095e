"""Where pockets can be milled into a part: topology optimisation on a grid, and outlines from its densities."""
