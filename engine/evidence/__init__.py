"""Is a difference between two genomes in their DNA, or only in their annotation? See docs/evidence.md."""
