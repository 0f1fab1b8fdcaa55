"""A township's map, and the distances measured on its roads. Nothing here needs Qt."""
