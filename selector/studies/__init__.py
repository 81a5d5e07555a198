"""Trade-offs: by series or type, sweeps, and Pareto fronts."""

from selector.studies.running import study

__all__ = ["study"]
