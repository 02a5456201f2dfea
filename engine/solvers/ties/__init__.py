"""The other DCJ scenarios of the same cost, and which events they all share."""
