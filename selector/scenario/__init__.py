"""What the engineer asks for: the scenario's models, their readers, and their form as arrays."""

from selector.scenario.models import Scenario
from selector.scenario.reading import load_scenario

__all__ = ["Scenario", "load_scenario"]
