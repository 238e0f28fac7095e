"""Running a study's parts in processes of their own. One part keeps little more than one core busy."""

from collections.abc import Callable
from contextlib import ExitStack, closing
from functools import partial
from typing import Any

from femkit.base.child import Child, as_they_end
from femkit.base.errors import blame
from femkit.base.machine import GIB, cores, free_memory, share_of_the_machine

_FOR_A_PART = 9 * GIB  # the default max_dofs fits in this, so that sharing the memory changes no result
_LONGEST = 7 * 86400  # seconds


def slots_for(parts: int) -> int:
    """How many of them can run at once."""
    return max(1, min(parts, cores(), int(free_memory() // _FOR_A_PART)))


def side_by_side(function: Callable[..., Any], arguments: dict[str, Callable[[], tuple[Any, ...]]]) -> dict[str, Any]:
    """Calls the function for each part, with the arguments as they are at its turn. The first error ends them all."""
    slots = slots_for(len(arguments))
    # femkit's own threads wait without spinning, so each part may have more than its share of them.
    environment = share_of_the_machine(1, free_memory() / slots) | {"FEMKIT_THREADS": str(2 * cores() // slots)}
    with ExitStack() as stack:
        idle = [stack.enter_context(closing(Child(function.__module__, environment))) for _ in range(slots)]

        def call(name: str) -> Any:
            child = idle.pop()
            try:
                with blame(name):
                    return child.call(function.__name__, *arguments[name](), seconds=_LONGEST)
            finally:
                idle.append(child)

        found = dict(as_they_end({name: partial(call, name) for name in arguments}, slots))
    return {name: found[name] for name in arguments}
