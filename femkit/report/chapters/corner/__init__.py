"""The chapters of the suspension, its bearings, its placed parts and its compliance."""
