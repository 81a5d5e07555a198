"""Pick rolling bearings for shafts, batches and whole plants."""

__version__ = "0.1.0"
