"""The paper's two stages, and the two rivals that it compares them with. docs/paper.md maps them."""
