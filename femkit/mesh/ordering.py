"""How the nodes of ten-node tetrahedra and six-node triangles are ordered. scikit-fem and VTK agree on it."""

import numpy as np

# The ends of the edge that each midside node lies on.
TET_EDGES = np.array([[0, 1], [1, 2], [0, 2], [0, 3], [1, 3], [2, 3]])
TRIANGLE_EDGES = np.array([[0, 1], [1, 2], [2, 0]])
# A tetrahedron's sides as six-node triangles whose normals point outward.
SIDES = np.array([[0, 2, 1, 6, 5, 4], [0, 1, 3, 4, 8, 7], [1, 2, 3, 5, 9, 8], [0, 3, 2, 7, 9, 6]])
# A six-node triangle as four flat ones.
QUARTERS = np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]])
