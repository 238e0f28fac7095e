"""The chapter on stiffness."""
