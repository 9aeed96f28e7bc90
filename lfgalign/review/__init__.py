"""Review in the browser: choose among the candidates, correct them, and keep the decisions."""
