"""The strength and life of a ring with an assumed crack."""
