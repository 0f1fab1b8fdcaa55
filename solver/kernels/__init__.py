"""The compiled search. docs/search.md explains it; `records` lists what it works on."""
