"""The neighbourhoods. Each makes one change through `routes`, and the annealer keeps or undoes it."""
