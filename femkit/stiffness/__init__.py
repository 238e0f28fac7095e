"""How far regions move under the static cases: the compliance of a wheel, and the spread of a caliper."""
