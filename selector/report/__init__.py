"""Results for people and programs: terminal, JSON, sheets, HTML and plots."""
