"""An endpoint's credentials, which come from the environment and go nowhere but to that endpoint."""

import base64
import os
import re
from dataclasses import dataclass
from urllib.parse import quote

import httpx

from rdmgraph.errors import RdmgraphError

USER, PASSWORD, TOKEN = "RDMGRAPH_USER", "RDMGRAPH_PASSWORD", "RDMGRAPH_TOKEN"


@dataclass(frozen=True, repr=False)
class Credentials:
    user: bytes
    password: bytes
    token: str

    @classmethod
    def from_environment(cls) -> "Credentials":
        user, password = (os.fsencode(os.environ.get(name, "")) for name in (USER, PASSWORD))
        token = os.environ.get(TOKEN, "").strip()
        if not re.fullmatch("[!-~]*", token):
            raise RdmgraphError(f"{TOKEN} has a space or another character that no bearer token has.")
        if password and not user:
            raise RdmgraphError(f"{PASSWORD} is set, but {USER} is not.")
        if user and token:
            raise RdmgraphError(f"Both {USER} and {TOKEN} are set. Unset one of them.")
        return cls(user, password, token)

    @property
    def headers(self) -> dict[str, str]:
        return {"Authorization": f"Bearer {self.token}"} if self.token else {}

    def answering(self, challenge: str) -> httpx.Auth | None:
        """A password goes out only in the way that the server asks for, so a Digest server never sees it."""
        if self.user and re.search(r"(?i)(^|,)\s*digest\s", challenge):
            return httpx.DigestAuth(self.user, self.password)
        if self.user and re.search(r"(?i)(^|,)\s*basic\b", challenge):
            return httpx.BasicAuth(self.user, self.password)
        return None

    @property
    def refusal(self) -> str:
        if self.token:
            return f"The server refused the token in {TOKEN}"
        if self.user:
            return f"The server refused the user and password in {USER} and {PASSWORD}"
        return f"The server wants credentials: set {USER} and {PASSWORD}, or {TOKEN}"

    def hidden_in(self, message: str) -> str:
        """An error page may repeat the request."""
        basic = base64.b64encode(self.user + b":" + self.password).decode() if self.user else ""
        for secret in filter(None, (basic, self.token, os.fsdecode(self.password), quote(self.password, safe=""))):
            message = message.replace(secret, "***")
        return message
