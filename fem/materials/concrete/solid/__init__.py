"""The point kernel of concrete, and of adhesive, in a solid."""
