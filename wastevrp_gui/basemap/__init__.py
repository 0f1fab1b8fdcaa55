"""Paints a township's map, the same way for the screen and for paper."""
