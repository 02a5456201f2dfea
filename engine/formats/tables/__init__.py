"""The parts of reading a gene table: its headings, its cells, its columns and its rows."""
