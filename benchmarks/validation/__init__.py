"""The validation ladder of docs/validation.md."""
