"""Blocks that a genome aligner found, with their coordinates in several genomes."""
