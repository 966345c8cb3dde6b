"""The whole: load a study, link it, and evaluate it in dependency order."""
