"""Builds the self-check page with a local Pyodide, and serves it on this machine alone."""

import os
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from grader import load_spec
from grader.authoring.output import write_files
from grader.authoring.page.site import site_files
from tests.paths import ROOT

PYODIDE = Path(os.environ.get("GRADER_PYODIDE") or ROOT / "node_modules" / "pyodide")


class _Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@contextmanager
def served(spec, folder):
    """The page's address, which is below the server's root, as it would be on a real host."""
    write_files(site_files(load_spec(spec), PYODIDE), folder / "course" / "sheet")
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Quiet, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/course/sheet/"
        finally:
            server.shutdown()


def settle(page):
    page.wait_for_selector('#panel[aria-busy="false"]', timeout=120_000)


def replace_answer(page, text):
    page.focus(".cm-content")
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.insert_text(text)
    settle(page)
