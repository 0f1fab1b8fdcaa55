"""The window, the files and the command line around the solver. Nothing here is public API."""
