"""Demands x catalog: the bearings and pairs that work, and why the others do not."""
