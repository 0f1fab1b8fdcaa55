"""Plans waste collection: no Qt, no files, no sentences for people."""
