"""The illustrated manual: its chapters in resources/manual, and the window that shows them."""
