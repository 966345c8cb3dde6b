"""Recursion of any depth."""

from __future__ import annotations

from collections.abc import Generator
from typing import Any, TypeVar

T = TypeVar("T")
Deep = Generator[Any, Any, T]
"""A recursive function that writes `yield f(x)` where it would call `f(x)`."""


def unwind(call: Deep[T]) -> T:
    """The result of such a function. Exceptions pass up through its callers as usual."""
    stack = [call]
    result: Any = None
    error: Exception | None = None
    while stack:
        try:
            stack.append(stack[-1].throw(error) if error else stack[-1].send(result))
            result = error = None
        except StopIteration as finished:
            stack.pop()
            result, error = finished.value, None
        except Exception as raised:
            stack.pop()
            error = raised.with_traceback(None) if len(stack) > 50 else raised
    if error:
        raise error
    return result  # type: ignore[no-any-return]
