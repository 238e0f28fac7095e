"""Hand calculations for brakes. No finite elements."""
