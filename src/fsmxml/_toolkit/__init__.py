"""All that stands on top of the binding. Each part is imported when it is first used."""
