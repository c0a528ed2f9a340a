"""The connection to a triple store on the network: credentials, proxies, retries, and messages that hold no secret."""

import re
import time
from typing import Any
from urllib.request import getproxies, proxy_bypass

import httpx

from rdmgraph.errors import RdmgraphError, os_cause
from rdmgraph.store.credentials import PASSWORD, USER, Credentials
from rdmgraph.version import __version__

TURTLE = "text/turtle"
CUT_SHORT = "The answer was cut short, perhaps by the server's limit on time"
_FIRST_WAIT, _LONGEST_WAIT = 0.5, 30.0
_PAGE = re.compile(rb"(?i)\s*(<\?xml[^>]*>\s*)?<(!doctype html|html|head|body|form|div|sparql)[\s>]")


class _Broken(Exception):
    """The connection ended in the middle of an answer."""


def is_page(response: httpx.Response) -> bool:
    """Virtuoso calls an empty answer HTML too."""
    is_html = "html" in response.headers.get("Content-Type", "")
    return bool(_PAGE.match(response.content) or (is_html and response.content.strip()))


class Endpoint:
    def __init__(self, address: str, timeout: float, retries: int) -> None:
        self.url = _checked(address)
        # The query string may hold a key.
        self.label = str(self.url.copy_with(query=None, fragment=None))
        self._credentials, self._timeout, self._retries = Credentials.from_environment(), timeout, retries
        headers = {"User-Agent": f"rdmgraph/{__version__}", **self._credentials.headers}
        self._client = _client(self.url, timeout=timeout, headers=headers)

    def close(self) -> None:
        self._client.close()

    def error(self, cause: str) -> RdmgraphError:
        return RdmgraphError(f"{self.label}: {cause}")

    def send(self, method: str, url: httpx.URL, limit: int | None = None, **request: Any) -> httpx.Response:
        """Reading stops soon after `limit` bytes."""
        attempt = 0
        while True:
            wait = _FIRST_WAIT * 2 ** min(attempt, 10)
            try:
                response = self._authenticated(method, url, limit, request)
            except httpx.TimeoutException:
                cause = f"The server did not answer within {self._timeout:g} s. Check the address, or raise --timeout."
                raise self.error(cause) from None
            except _Broken:
                if attempt >= self._retries:
                    raise self.error(f"{CUT_SHORT}: the connection ended in the middle of it.") from None
            except httpx.HTTPError as error:
                if attempt >= self._retries:
                    reason = self._excerpt(re.sub(r"^\[Errno -?\d+\] ", "", str(error)))
                    raise self.error(f"The server cannot be reached: {reason}.") from None
            else:
                is_passing = response.status_code == 429 or (response.is_server_error and response.status_code != 501)
                if not is_passing or attempt >= self._retries:
                    return response
                if re.fullmatch("[0-9]+", asked := response.headers.get("Retry-After", "")):
                    wait = float(asked)
            time.sleep(min(wait, _LONGEST_WAIT))
            attempt += 1

    def _authenticated(self, method: str, url: httpx.URL, limit: int | None, request: dict[str, Any]) -> httpx.Response:
        response = self._fetch(method, url, limit, request)
        is_first_challenge = response.status_code == 401 and self._client.auth is None
        if is_first_challenge and (auth := self._credentials.answering(response.headers.get("WWW-Authenticate", ""))):
            self._client.auth = auth
            return self._fetch(method, url, limit, request)
        return response

    def _fetch(self, method: str, url: httpx.URL, limit: int | None, request: dict[str, Any]) -> httpx.Response:
        body = bytearray()
        with self._client.stream(method, url, **request) as response:
            try:
                for chunk in response.iter_bytes():
                    body += chunk
                    if limit is not None and len(body) > limit:
                        break
            except httpx.ReadTimeout:
                cause = f"The answer was cut short: the server fell silent for {self._timeout:g} s. Raise --timeout."
                raise self.error(cause) from None
            except httpx.HTTPError:
                raise _Broken from None
        response.headers.pop("Content-Encoding", None)
        return httpx.Response(response.status_code, headers=response.headers, content=bytes(body))

    def failure(self, response: httpx.Response) -> str:
        status = f"{response.status_code} {httpx.codes.get_reason_phrase(response.status_code)}".strip()
        if response.status_code in (401, 403):
            return f"{self.label}: {self._credentials.refusal} ({status})."
        if response.is_redirect:
            target = self._excerpt(response.headers.get("Location", "").partition("?")[0])
            return f"{self.label}: The server redirects to {target} ({status}). Give that address, if you trust it."
        said = self._excerpt(re.sub("<[^<>]*>", " ", response.text) if is_page(response) else response.text)
        return f"{self.label}: The server answered {status}{': ' if said else ''}{said}."

    def _excerpt(self, message: str) -> str:
        for value in (self.url.query.decode(), *self.url.params.values()):
            message = message.replace(value, "***") if len(value) > 3 else message
        return " ".join(self._credentials.hidden_in(message).split())[:300].removesuffix(".")


def _client(url: httpx.URL, **settings: Any) -> httpx.Client:
    """httpx sets up every proxy that the environment names, so one that this address does not use can stop it."""
    try:
        try:
            return httpx.Client(**settings)
        except (ImportError, ValueError, httpx.InvalidURL):
            proxies = {} if proxy_bypass(url.netloc.decode()) else getproxies()
            proxy = proxies.get(url.scheme) or proxies.get("all")
            return httpx.Client(transport=httpx.HTTPTransport(proxy=proxy), **settings)
    except ImportError:
        cause = 'The environment names a SOCKS proxy, which needs: pip install "httpx[socks]". Or set NO_PROXY.'
    except (ValueError, httpx.InvalidURL):
        cause = "The proxy in HTTP_PROXY, HTTPS_PROXY or ALL_PROXY is no http://, https:// or socks5:// address."
    except OSError as error:
        cause = f"The certificates that SSL_CERT_FILE or SSL_CERT_DIR names cannot be read: {os_cause(error)}."
    raise RdmgraphError(cause)


def _checked(address: str) -> httpx.URL:
    """No message repeats the address, which may hold a password."""
    try:
        url = httpx.URL(address)
    except (httpx.InvalidURL, UnicodeError):
        url = httpx.URL()
    if url.scheme not in ("http", "https") or not url.host or (url.port or 0) > 65535:
        raise RdmgraphError("The endpoint must be an http:// or https:// address.")
    if url.userinfo:
        raise RdmgraphError(f"The endpoint's address must not hold credentials. Set {USER} and {PASSWORD}.")
    return url
