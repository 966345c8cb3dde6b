"""Events, gates and trees as items of a study."""
