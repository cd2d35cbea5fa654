"""Installs requirements.txt into the environment of the Python that runs this.

Of the user's pip settings, only those that say where packages come from are kept. The others could
send the packages elsewhere, as `target` does, or change which are installed.
"""

import ast
import os
import re
import subprocess
import sys
from pathlib import Path

PIP = [sys.executable, "-I", "-m", "pip", "--disable-pip-version-check", "--no-input"]

SOURCES = """index-url pypi-url extra-index-url no-index find-links trusted-host proxy cert client-cert
timeout default-timeout retries keyring-provider cache-dir no-cache-dir""".split()


def source_settings() -> dict[str, str]:
    """The user's settings in SOURCES, from their files and environment, as environment variables."""
    env = os.environ | {"PIP_USER": "0", "PIP_QUIET": "0"}  # Either would shorten the list.
    listing = subprocess.run([*PIP, "config", "list"], env=env, stdout=subprocess.PIPE, text=True)
    if listing.returncode != 0:
        sys.exit(f"pip cannot read its settings: {listing.stdout}")
    return {
        "PIP_" + name.upper().replace("-", "_"): ast.literal_eval(value)
        for section in ["global", "install", ":env:"]  # A later section wins, as it does in pip.
        for name, value in re.findall(rf"^{section}\.([\w-]+)=(.*)$", listing.stdout, re.MULTILINE)
        if name in SOURCES and value != "''"
    }


if __name__ == "__main__":
    others = {name: value for name, value in os.environ.items() if not name.startswith("PIP_")}
    env = others | source_settings() | {"PIP_CONFIG_FILE": os.devnull}
    requirements = Path(__file__).with_name("requirements.txt")
    # Compiling every module is slow. Python compiles the few that get imported.
    options = ["--only-binary", ":all:", "--no-compile"]
    command = [*PIP, "install", *options, "--requirement", requirements]
    sys.exit(subprocess.run(command, env=env).returncode)
