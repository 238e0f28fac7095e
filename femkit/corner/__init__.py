"""The whole corner: from hard points and a table of cases to the loads on each link, bearing and part."""
