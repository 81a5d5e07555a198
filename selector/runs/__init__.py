"""Whole runs on a scenario: select, check, and what to change when nothing fits."""
