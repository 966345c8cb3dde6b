"""Verification of safety instrumented functions."""
