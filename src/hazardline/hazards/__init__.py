"""Finding and rating hazards: criteria, worksheets, guidewords, actions and scored indices."""
