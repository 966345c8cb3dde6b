"""What every method shares: quantities, SIL bands, findings, working, and what an item is."""
