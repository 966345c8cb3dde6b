"""Fault trees and event trees, solved exactly on binary decision diagrams."""
