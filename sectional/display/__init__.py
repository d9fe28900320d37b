"""Units, lists and tables for the terminal and the notebook. Each result lays itself out."""
