"""The `@prompt` decorator. It does nothing at run time: vibelock reads it from the source."""

from typing import Callable, TypeVar

T = TypeVar("T")


def prompt(text: str) -> Callable[[T], T]:
    """Lock `text` and the signature of a function or class. An agent may rewrite the body to satisfy them."""
    return lambda definition: definition
