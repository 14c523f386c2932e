"""From a fitted VAR or VECM to its economic shocks, their effects, and a rate of return."""
