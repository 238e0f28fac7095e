"""What a request may do. Any web page can send one to this machine, so each is checked."""

import hmac
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from femkit.base.errors import InputError
from femkit.model.geometry import SCRIPTS
from femkit.study.reading.keys import anchored

HOST = "127.0.0.1"
_IN_AN_EDITOR = "Write it into the study file with an editor."


class Forbidden(InputError):
    """The request is not one that the page may make."""


def require_our_page(token: str, port: int, given: str, host: str | None, origin: str | None, changes: bool) -> None:
    """The Host keeps out a name that was pointed at this machine, and the Origin keeps out another site's forms."""
    if host not in (f"{HOST}:{port}", f"localhost:{port}"):
        raise Forbidden(f"the app answers only at {HOST}:{port}.")
    if origin != f"http://{host}" and (changes or origin is not None):
        raise Forbidden("the app answers only its own page.")
    if not hmac.compare_digest(given.encode(), token.encode()):
        raise Forbidden("this address lacks the app's token. Open the one that femkit app has printed.")


def inside(folder: Path, name: str | Path) -> Path:
    """Also once links have been followed."""
    path = folder / name
    if "\0" in str(path) or not path.resolve().is_relative_to(folder.resolve()):
        raise Forbidden(f"{name} lies outside the study's folder. Copy it there, or name it with an editor.")
    return path


def require_harmless(before: dict[str, Any], after: dict[str, Any], folder: Path) -> None:
    """Of an edit. A study's own files and scripts stay, but a request adds none from elsewhere, and no program."""
    known = list(_leaves(anchored(before, folder)))
    for route, value in (each for each in _leaves(anchored(after, folder)) if each not in known):
        key = ".".join(route)
        if "include" in route:
            raise Forbidden(f"{key}: another study may name a program, so the page cannot include one. {_IN_AN_EDITOR}")
        if "parameters" in route and not isinstance(value, int | float):
            raise Forbidden(f"{key}: the page can give a script only numbers. {_IN_AN_EDITOR}")
        if _is_a_file(route):
            path = inside(folder, str(value))
            if {path.suffix.lower(), path.resolve().suffix.lower()} & set(SCRIPTS):
                raise Forbidden(f"{key}: a script is a program, so the page cannot name one. {_IN_AN_EDITOR}")


def files_named(keys: dict[str, Any]) -> list[str]:
    return [str(value) for route, value in _leaves(keys) if _is_a_file(route)]


def _is_a_file(route: tuple[str, ...]) -> bool:
    """A script's own parameters may be called anything."""
    return route[-1] == "file" and "parameters" not in route


def _leaves(keys: Any, route: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], Any]]:
    if isinstance(keys, dict):
        for key, value in keys.items():
            yield from _leaves(value, (*route, key))
    elif isinstance(keys, list):
        for value in keys:
            yield from _leaves(value, route)
    else:
        yield route, keys
