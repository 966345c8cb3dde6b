"""Losses, options and ALARP."""
