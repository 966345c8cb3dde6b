"""SIL targets: safeguards, independence, matrices, the risk graph, LOPA, and verdicts on functions."""
