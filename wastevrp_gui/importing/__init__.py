"""From a clerk's tables to a township's sites, without a window. See docs/import.md for the steps."""
