"""Python's stellar-sdk, unchanged: reads stellar.toml and signs in.

Usage: python sign_in.py GATEWAY_URL WEB_AUTH_DOMAIN
"""

import os
import sys
from typing import Any
from urllib.parse import urlsplit

import requests
from stellar_sdk import Keypair
from stellar_sdk.sep.stellar_toml import fetch_stellar_toml
from stellar_sdk.sep.stellar_web_authentication import read_challenge_transaction

TIMEOUT_SECONDS = 60


def refuse_other_hosts(event: str, arguments: tuple[Any, ...]) -> None:
    if event == "socket.getaddrinfo" and arguments[0] not in ("localhost", "127.0.0.1"):
        raise RuntimeError(f"{arguments[0]} is not on loopback")


def sign_in(base: str, web_auth_domain: str, wallet: Keypair) -> str:
    home_domain = urlsplit(base).netloc
    toml = fetch_stellar_toml(home_domain, use_http=True)
    endpoint = toml["WEB_AUTH_ENDPOINT"]
    query = {"account": wallet.public_key, "home_domain": home_domain}
    issued = requests.get(endpoint, params=query, timeout=TIMEOUT_SECONDS).json()
    challenge = read_challenge_transaction(
        issued["transaction"],
        toml["SIGNING_KEY"],
        home_domain,
        web_auth_domain,
        toml["NETWORK_PASSPHRASE"],
    ).transaction
    challenge.sign(wallet)
    form = {"transaction": challenge.to_xdr()}
    return str(requests.post(endpoint, data=form, timeout=TIMEOUT_SECONDS).json()["token"])


def main(base: str, web_auth_domain: str) -> None:
    os.environ["no_proxy"] = "*"
    sys.addaudithook(refuse_other_hosts)
    wallet = Keypair.random()
    headers = {"Authorization": f"Bearer {sign_in(base, web_auth_domain, wallet)}"}
    me = requests.get(f"{base}/v1/accounts/me", headers=headers, timeout=TIMEOUT_SECONDS).json()
    assert me["address"] == wallet.public_key, me
    print(f"Signed in as {me['address']}")


if __name__ == "__main__":
    main(*sys.argv[1:])
