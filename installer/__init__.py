"""Builds what a clerk is given. docs/shipping.md explains it; start.py runs by itself."""
