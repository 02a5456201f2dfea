"""Which differences are large enough to count, and where an assembly has merely ended."""
