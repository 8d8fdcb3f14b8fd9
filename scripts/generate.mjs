// Writes src/generated.
