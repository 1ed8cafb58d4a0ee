"""Good sets without a search. They lower a rung's budget, and prove nothing."""
