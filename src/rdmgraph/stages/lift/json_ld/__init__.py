"""JSON-LD 1.1, read so that every value keeps its place. A JSON-LD parser gives no places, and drops without a word."""
