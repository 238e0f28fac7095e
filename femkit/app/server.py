"""The app's addresses, and the server that listens for them on this machine alone."""

import secrets
import webbrowser
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

import flask
import pydantic
from flask import request
from waitress.server import create_server
from werkzeug.exceptions import HTTPException

from femkit.app import folder as folders
from femkit.app.forms import forms
from femkit.app.guards import HOST, Forbidden, inside, require_our_page
from femkit.app.project import Project
from femkit.app.toml_edits import Change, Conflict
from femkit.base.errors import FemkitError, InputError, log
from femkit.report.lightening import PAGE as LIGHTENING
from femkit.report.outlook import Outlook
from femkit.report.web import SCRIPTS

_SCRIPTS = {"report": SCRIPTS, "app": Path(__file__).with_name("scripts")}
_STYLES = {"viewer.css": SCRIPTS.with_name("templates"), "app.css": Path(__file__).with_name("templates")}
_HEADERS = {"Referrer-Policy": "same-origin", "X-Content-Type-Options": "nosniff", "Cache-Control": "no-store"}
_POLICY = "default-src 'self'; img-src data:; script-src 'self' 'nonce-{}'; frame-ancestors 'none'; base-uri 'none'"
# A result's folder may come from anywhere, so its report runs as a page of no origin, and can reach nothing.
_OF_A_REPORT = "sandbox allow-scripts allow-modals; default-src 'unsafe-inline' data:; frame-ancestors 'none'"
_CHANGES = pydantic.TypeAdapter(list[Change])


def serve(start: Path | None, port: int, opens_a_browser: bool) -> None:
    """Until Ctrl-C."""
    with listening(start, port) as (server, address):
        print(f"femkit app is at {address}\nPress Ctrl-C to stop it.", flush=True)
        if opens_a_browser:
            webbrowser.open(address)
        server.run()


@contextmanager
def listening(start: Path | None, port: int) -> Iterator[tuple[Any, str]]:
    """The server, and the page's address. The token is the first step of every path, so every request bears it."""
    token = secrets.token_urlsafe(24)
    with closing(Project(start)) as project:
        app = application(project, token)
        try:
            server: Any = create_server(app, host=HOST, port=port, threads=8)
        except OSError as error:
            raise InputError(f"cannot listen on port {port}: {error.strerror}. Choose another --port.") from error
        with closing(server):
            app.config["PORT"] = int(server.effective_port)
            yield server, f"http://{HOST}:{server.effective_port}/{token}/"


def application(project: Project, token: str) -> flask.Flask:
    app, routes = flask.Flask(__name__, static_folder=None), flask.Blueprint("app", __name__)
    app.json.sort_keys = False  # type: ignore[attr-defined]  # a study's order is its author's
    app.jinja_env.policies["json.dumps_kwargs"] = {}

    @app.before_request
    def guard() -> None:
        given, host, origin = request.path.split("/")[1], request.headers.get("Host"), request.headers.get("Origin")
        require_our_page(token, app.config["PORT"], given, host, origin, request.method not in ("GET", "HEAD"))

    @app.after_request
    def with_headers(response: flask.Response) -> flask.Response:
        response.headers.update(_HEADERS)
        return response

    app.register_error_handler(Exception, _answer)
    _add_pages(routes, project)
    _add_readings(routes, project)
    _add_changes(routes, project)
    app.register_blueprint(routes, url_prefix=f"/{token}")
    return app


def _answer(error: Exception) -> tuple[dict[str, str], int]:
    if isinstance(error, HTTPException):
        return {"error": error.name}, error.code or 400
    if not isinstance(error, FemkitError | OSError):
        log.error("femkit failed unexpectedly", exc_info=error)
        return {"error": f"femkit failed unexpectedly ({error!r}). Report what the terminal shows."}, 500
    return {"error": str(error)}, 403 if isinstance(error, Forbidden) else 409 if isinstance(error, Conflict) else 422


def _add_pages(routes: flask.Blueprint, project: Project) -> None:
    @routes.get("/")
    def page() -> tuple[str, dict[str, str]]:
        nonce, fixed = secrets.token_urlsafe(16), forms() | {"outlook": Outlook().for_a_page()}
        html = flask.render_template("app.html", nonce=nonce, fixed=fixed)
        return html, {"Content-Security-Policy": _POLICY.format(nonce)}

    @routes.get("/<any(report, app):package>/<name>")
    def script(package: str, name: str) -> flask.Response:
        """Windows may know another type for a script, which a browser would refuse."""
        return flask.send_from_directory(_SCRIPTS[package], name, mimetype="text/javascript")

    @routes.get('/<any("viewer.css", "app.css"):name>')
    def style(name: str) -> flask.Response:
        return flask.send_from_directory(_STYLES[name], name, mimetype="text/css")

    @routes.get(f'/<any("report.html", "{LIGHTENING}"):name>')
    def report(name: str) -> flask.Response:
        response = flask.send_file(inside(project.folder, project.the_result()[0] / name))
        response.headers["Content-Security-Policy"] = _OF_A_REPORT
        return response


def _add_readings(routes: flask.Blueprint, project: Project) -> None:
    @routes.get("/state")
    def state() -> dict[str, Any]:
        with project.lock:
            return project.state()

    @routes.get("/set-up")
    def set_up() -> dict[str, Any]:
        return project.previews.call("set_up", project.the_study().path, request.args.get("shape", ""))

    @routes.get("/outcome")
    def outcome() -> dict[str, Any]:
        return project.results.call("outcome", *project.the_result())

    @routes.get("/scene")
    def scene() -> flask.Response:
        return flask.jsonify(project.results.call("scene", *project.the_result(), request.args.get("part", "")))

    @routes.get("/first-mesh")
    def first_mesh() -> flask.Response:
        return flask.jsonify(project.run and project.run.scene)


def _add_changes(routes: flask.Blueprint, project: Project) -> None:
    actions = {
        "open": lambda: project.open(folders.asked_for(project.folder, str(request.get_json()))),
        "edit": lambda: project.the_study().edit(_changes(request.get_json())),
        "undo": lambda: project.the_study().undo(),
        "redo": lambda: project.the_study().redo(),
        "run": project.start_a_run,
        "lighten": lambda: project.start_a_run(lightens=True),
        "cancel": project.cancel,
    }

    @routes.post(f"/<any({', '.join(actions)}):action>")
    def change(action: str) -> dict[str, Any]:
        with project.lock:
            actions[action]()
            return project.state()

    @routes.post("/upload")
    def upload() -> flask.Response:
        with project.lock:
            return flask.jsonify(folders.copied_in(project.folder, request.args.get("name", ""), request.stream).name)


def _changes(sent: Any) -> list[Change]:
    try:
        changes = _CHANGES.validate_python(sent)
    except pydantic.ValidationError:
        changes = []
    if not changes or not all(change.path and (change.before, change.after) != (None, None) for change in changes):
        raise InputError("this is no list of changes. Reload the page.")
    return changes
