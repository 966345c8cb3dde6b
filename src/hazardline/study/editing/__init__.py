"""Edit a study in place: small changes to its YAML, and results that come back fast."""
