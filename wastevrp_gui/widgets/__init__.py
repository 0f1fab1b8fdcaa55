"""Small widgets that know nothing of waste collection."""
