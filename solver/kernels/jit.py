"""The decorators that make a function a kernel. Each is compiled once, for its annotated types."""

import dis
from collections.abc import Callable, Iterator
from typing import Any, TypeVar, cast

import numba

from solver.kernels.cache import Locator
from solver.kernels.lowering import numba_type
from solver.kernels.tables import hints_of

F = TypeVar("F", bound=Callable[..., Any])

# Kernels allocate nothing, so they go without numba's reference counting.
_OPTIONS = {"nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}
_entries: list[Any] = []


def kernel(function: F) -> F:
    """A function that only other kernels call. Calling it from Python would crash."""
    return cast(F, numba.njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def inline(function: F) -> F:
    """A small kernel on a hot path."""
    return cast(F, numba.njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)(function))


def entry(function: F) -> F:
    """A kernel that Python calls. Its cached machine code holds that of its callees."""
    others = numba.config.CACHE_LOCATOR_CLASSES
    numba.config.CACHE_LOCATOR_CLASSES = f"{Locator.__module__}.{Locator.__name__}"
    try:
        _entries.append(numba.njit(cache=True, **_OPTIONS)(function))
    finally:
        numba.config.CACHE_LOCATOR_CLASSES = others
    return cast(F, _entries[-1])


def load_entries() -> None:
    for dispatcher in _entries:
        _compile(dispatcher)


def compile_all() -> Iterator[float]:
    """Compile callees first, so that none is compiled again for a caller's constants. Yields the share done."""
    order: list[Any] = []
    for dispatcher in _entries:
        _add_with_callees(dispatcher, order)
    for done, dispatcher in enumerate(order, start=1):
        _compile(dispatcher)
        yield done / len(order)


def _add_with_callees(dispatcher: Any, order: list[Any]) -> None:
    if dispatcher not in order:
        function = dispatcher.py_func
        for name in (step.argval for step in dis.get_instructions(function) if step.opname == "LOAD_GLOBAL"):
            if hasattr(callee := function.__globals__.get(name), "py_func"):
                _add_with_callees(callee, order)
        order.append(dispatcher)


def _compile(dispatcher: Any) -> None:
    if not dispatcher.signatures:
        types = {name: numba_type(hint) for name, hint in hints_of(dispatcher.py_func).items()}
        dispatcher.compile(types.pop("return")(*types.values()))
        dispatcher.disable_compile()
