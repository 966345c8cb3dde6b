"""One document model, the sections and figures that fill it, and its writers."""
