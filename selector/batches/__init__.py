"""Many shafts from one table."""

from selector.batches.running import batch

__all__ = ["batch"]
