"""Naming a function without importing its module, so that a run loads only the rows it uses.

A registry imports the modules for the type checker alone, which then still sees each signature:

    if TYPE_CHECKING:
        from package import dot, gml
    else:
        dot, gml = on_demand("package", "dot gml")
"""

from functools import partial
from importlib import import_module
from typing import Any


def on_demand(package: str, modules: str) -> list[Any]:
    """Return stand-ins for modules, whose functions import them on being called."""
    return [_Module(f"{package}.{name}") for name in modules.split()]


class _Module:
    def __init__(self, name: str) -> None:
        self._name = name

    def __getattr__(self, function: str) -> Any:
        return partial(_call, self._name, function)


def _call(module: str, function: str, /, *arguments: Any, **options: Any) -> Any:
    return getattr(import_module(module), function)(*arguments, **options)
