"""The cheapest scenario of named events between two gene orders. docs/event-search.md gives the method."""
