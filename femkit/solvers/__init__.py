"""Linear and eigenvalue solvers. They know matrices and nothing of parts."""
