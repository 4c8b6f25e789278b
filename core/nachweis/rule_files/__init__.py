"""A company's rule file, made into a plugin. No Python in it or beside it is ever run."""
