"""The check of the true cross-section, which `[section]` or an outline asks for."""
