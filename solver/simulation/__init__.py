"""Lives through a project's days with amounts that stray from the forecast, under each policy."""

from solver.simulation.living import POLICIES, Lived, simulate

__all__ = ["POLICIES", "Lived", "simulate"]
