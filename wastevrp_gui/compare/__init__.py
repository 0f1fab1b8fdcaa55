"""Compare: other ways to run a township, each planned and set beside the present one. No Qt."""
