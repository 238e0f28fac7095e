"""The double wishbone: its motion, its forces and its links."""
