"""The open project, its edits and its undo history. Nothing here knows a widget."""
