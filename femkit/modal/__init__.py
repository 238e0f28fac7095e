"""Natural frequencies and mode shapes, with a disc's modes labelled."""
