"""What was really collected, and the levels, daily amounts and reports that follow from it."""
