"""The paper's experiments: running them and summing them up."""
