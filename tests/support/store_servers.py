"""Real triple stores, and a scripted one, on loopback. Each lasts as long as its `with` block."""

import shutil
import socket
import subprocess
import sys
import threading
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import httpx
import pytest

OXIGRAPH = shutil.which("oxigraph", path=Path(sys.executable).parent) or shutil.which("oxigraph")
VIRTUOSO, ISQL = shutil.which("virtuoso-t"), shutil.which("isql-vt")
needs_virtuoso = pytest.mark.skipif(not (VIRTUOSO and ISQL), reason="Virtuoso is not installed")

VIRTUOSO_INI = """
[Database]
DatabaseFile = virtuoso.db
ErrorLogFile = virtuoso.log
LockFile = virtuoso.lck
TransactionFile = virtuoso.trx
xa_persistent_file = virtuoso.pxa
TempStorage = TempDatabase
[TempDatabase]
DatabaseFile = temp.db
TransactionFile = temp.trx
[Parameters]
ServerPort = 127.0.0.1:{sql}
DisableUnixSocket = 1
DirsAllowed = .
NumberOfBuffers = 20000
[HTTPServer]
ServerPort = 127.0.0.1:{http}
ServerThreads = 4
[SPARQL]
ResultSetMaxRows = 9876
"""


@dataclass
class Server:
    process: subprocess.Popen
    query: str
    store: str
    folder: Path
    sql_port: int = 0


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def _running(command, folder, query, store, sql_port=0):
    process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    try:
        deadline = time.monotonic() + 120
        while not _answers(query):
            assert process.poll() is None and time.monotonic() < deadline, f"{command[0]} did not start"
            time.sleep(0.1)
        yield Server(process, query, store, folder, sql_port)
    finally:
        process.kill()
        process.wait()


def _answers(address):
    try:
        return httpx.get(address, params={"query": "ASK {}"}).is_success
    except httpx.TransportError:
        return False


def oxigraph(folder, verb="serve"):
    host = f"127.0.0.1:{free_port()}"
    folder.mkdir(exist_ok=True)
    command = [OXIGRAPH, verb, "--location", folder, "--bind", host, "--union-default-graph"]
    return _running(command, folder, f"http://{host}/query", f"http://{host}/store")


def virtuoso(folder):
    """A new database, whose administrator is dba with the password dba."""
    sql, http = free_port(), free_port()
    (folder / "virtuoso.ini").write_text(VIRTUOSO_INI.format(sql=sql, http=http))
    query = f"http://127.0.0.1:{http}/sparql"
    return _running([VIRTUOSO, "-f", "-c", "virtuoso.ini"], folder, query, query + "-graph-crud-auth", sql)


class GraphStandIn:
    """A `respond` for `scripted` that keeps graphs. `absent` is its answer for one that it does not have."""

    def __init__(self, absent=(404, {"Content-Type": "text/html"}, "<html>Not found</html>"), graph_key="graph"):
        self.graphs, self.absent, self.graph_key = {}, absent, graph_key

    def __call__(self, request, number=0):
        name = parse_qs(urlsplit(request.path).query).get(self.graph_key, ["all"])[0]
        if request.command == "GET":
            return (200, {"Content-Type": "text/turtle"}, self.graphs[name]) if name in self.graphs else self.absent
        self.graphs.pop(name, None)
        if request.command == "PUT":
            self.graphs[name] = request.body.decode()
        return 204, {}, ""


@contextmanager
def scripted(respond):
    """`respond(request, number)` gives a status, headers and a body. Yields the address and the requests."""
    requests = []

    class Handler(BaseHTTPRequestHandler):
        def answer(self):
            self.body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            requests.append(self)
            status, headers, body = respond(self, len(requests))
            self.send_response(status)
            for name, value in {"Content-Length": len(body.encode()), **headers}.items():
                self.send_header(name, str(value))
            self.end_headers()
            with suppress(ConnectionError):
                self.wfile.write(body.encode())

        do_GET = do_PUT = do_POST = do_DELETE = answer

        def log_message(self, *arguments):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/store", requests
        finally:
            server.shutdown()
