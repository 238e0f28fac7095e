"""The wheel's bearings: their loads, their stiffness and their ratings."""
