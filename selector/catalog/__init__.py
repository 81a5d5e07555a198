"""Bearing tables: the built-in ones, users' files, designations and prices."""

from selector.catalog.builtin import BUILT_IN
from selector.catalog.catalog import Catalog
from selector.catalog.loading import load_catalog
from selector.catalog.options import ImportOptions

__all__ = ["BUILT_IN", "Catalog", "ImportOptions", "load_catalog"]
