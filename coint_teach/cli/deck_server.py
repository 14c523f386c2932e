"""An extension of the Jupyter server: the course folder's decks, run in a kernel.

``/slides/NAME.html`` is a deck, and ``/slides/NAME/K`` a frame of its explorer K. Both need the
server's token, like the rest of JupyterLab.
"""

import ast
import asyncio
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import quote

from jupyter_server.base.handlers import JupyterHandler
from jupyter_server.utils import url_path_join
from tornado import web

from coint_teach.cli.course_folder import DECKS

_PATIENCE = 600  # seconds


class Kernel:
    """One kernel for all the decks. It starts when first needed, and stops with the server."""

    def __init__(self, manager: Any) -> None:
        self._manager = manager
        self._id = ""
        self._turn = asyncio.Lock()

    async def call(self, function: str, *arguments: object) -> str:
        """What a function of ``slides.live`` returns there. Its error becomes a RuntimeError."""
        async with self._turn:
            if self._id not in self._manager:
                self._id = await self._manager.start_kernel(kernel_name="python3")
                self._client = self._manager.get_kernel(self._id).client()
                self._client.start_channels(iopub=False, stdin=False, hb=False, control=False)
            reply = await self._client.execute(
                "from coint_teach.slides import live",
                silent=True,
                user_expressions={"call": f"live.{function}(*{arguments!r})"},
                reply=True,
                timeout=_PATIENCE,
            )
        result = reply["content"].get("user_expressions", {}).get("call", reply["content"])
        if result["status"] != "ok":
            raise RuntimeError(result.get("evalue", "The kernel has stopped."))
        return str(ast.literal_eval(result["data"]["text/plain"]))


class _Handler(JupyterHandler):
    def initialize(self, kernel: Kernel, folder: Path) -> None:
        self.kernel = kernel
        self.folder = folder

    def path_of(self, name: str) -> str:
        decks = {path.stem: path for path in self.folder.glob("*.md")}
        if name not in decks:
            raise web.HTTPError(404)
        return str(decks[name])


class Page(_Handler):
    @web.authenticated
    async def get(self, name: str) -> None:
        self.set_header("Cache-Control", "no-store")
        try:
            self.write(await self.kernel.call("opened", self.path_of(name), f"./{quote(name)}"))
        except RuntimeError as error:
            self.set_status(500)
            self.write(f"<pre>{escape(str(error))}</pre><p>Mend the deck, and reload this page.")


class Frame(_Handler):
    @web.authenticated
    async def get(self, name: str, number: str) -> None:
        try:
            places = [int(place) for place in self.get_argument("at").split(",") if place]
            asked = (self.path_of(name), int(number), int(self.get_argument("shocks")), places)
            frame = await self.kernel.call("frame", *asked)
        except (ValueError, RuntimeError) as error:
            raise web.HTTPError(400, "%s", error) from error
        self.set_header("Content-Type", "application/json")
        self.write(frame)


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    shared = {"kernel": Kernel(server.kernel_manager), "folder": Path(server.root_dir, DECKS)}
    base = url_path_join(server.base_url, "slides")
    routes = [(rf"{base}/([^/]+)\.html", Page, shared), (rf"{base}/([^/]+)/(\d+)", Frame, shared)]
    server.web_app.add_handlers(".*$", routes)
