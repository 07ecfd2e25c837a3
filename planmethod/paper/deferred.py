"""Importing a library without waiting for the modules behind features that we never use."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib import import_module
from types import ModuleType
from typing import Any


class _Placeholder(ModuleType):
    def __getattr__(self, name: str) -> Callable[..., Any]:
        if name.startswith("__"):
            raise AttributeError(name)
        return lambda *args, **keys: getattr(import_module(self.__name__), name)(*args, **keys)


@contextmanager
def deferred(*modules: str) -> Iterator[None]:
    """Within this block, a function imported from these modules loads them only when called."""
    placeholders = {name: _Placeholder(name) for name in modules if name not in sys.modules}
    sys.modules.update(placeholders)
    try:
        yield
    finally:
        for name in placeholders:
            del sys.modules[name]
