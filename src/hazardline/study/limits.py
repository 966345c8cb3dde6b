"""Limits that a command needs to know before it imports what enforces them."""

FEWEST_SAMPLES = 100
MOST_SAMPLES = 2_000_000
