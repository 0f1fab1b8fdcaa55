"""The map: a view, layers that paint in batches, and one class for each mouse tool."""
