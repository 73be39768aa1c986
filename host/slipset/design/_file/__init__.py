"""The design file: its sections and keys, their other spellings, and reading it."""
