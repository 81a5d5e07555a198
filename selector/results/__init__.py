"""What a run found, as frozen records."""

from selector.results.records import BearingResult, Check, Result, Selection

__all__ = ["BearingResult", "Check", "Result", "Selection"]
