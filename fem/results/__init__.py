"""What an analysis leaves: its arrays, and their file."""
