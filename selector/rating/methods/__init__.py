"""The five rating methods. Nothing outside this package asks which one is running."""

from selector.rating.methods.afbma1978 import AFBMA_1978
from selector.rating.methods.iso281 import ISO_281
from selector.rating.methods.juvinall import JUVINALL
from selector.rating.methods.khurmi import KHURMI
from selector.rating.methods.method import Method
from selector.rating.methods.shigley import SHIGLEY

METHODS = {method.name: method for method in (ISO_281, AFBMA_1978, KHURMI, SHIGLEY, JUVINALL)}

__all__ = ["METHODS", "Method"]
