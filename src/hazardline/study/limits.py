"""The limits on a whole study, and on sampling it. Each reader has its own on files."""

MOST_ITEMS = 250_000
FEWEST_SAMPLES = 100
MOST_SAMPLES = 2_000_000
SAMPLING_MEMORY = 4 << 30
