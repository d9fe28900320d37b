"""The point kernel of concrete in a plane."""
