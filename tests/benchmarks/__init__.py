"""Timed comparisons, run by `python -m tests.benchmarks` and never by pytest."""
