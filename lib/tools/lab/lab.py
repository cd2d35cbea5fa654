"""Starts JupyterLab, with two changes that protect a student's work. Arguments go to JupyterLab."""

import json
import re
import sys
from pathlib import Path
from typing import Any

import nbformat
from jupyter_server.services.kernels.connection.base import (
    deserialize_msg_from_ws_v1,
    serialize_msg_to_ws_v1,
)
from jupyter_server.services.kernels.connection.channels import ZMQChannelsWebsocketConnection
from jupyterlab.labapp import main

Json = dict[str, Any]


def completable(request: Json) -> Json:
    """A completion request that the kernel survives.

    The kernel takes the cursor's position, which counts characters, for a count of bytes, and dies
    if that is inside a character or past the end. So it gets ASCII, one byte for each character.
    """
    before = request["code"][: request["cursor_pos"]]
    code = re.sub(r"[^\0-\x7f]", lambda found: " " if found[0].isspace() else "\x7f", before)
    return request | {"code": code, "cursor_pos": len(code)}


class Connection(ZMQChannelsWebsocketConnection):
    """Passes completion requests through `completable`, in both of Jupyter's wire formats."""

    def handle_incoming_message(self, raw: str | bytes) -> None:
        if self.subprotocol == "v1.kernel.websocket.jupyter.org":
            channel, parts = deserialize_msg_from_ws_v1(raw)
            if json.loads(parts[0])["msg_type"] == "complete_request":
                parts[3] = json.dumps(completable(json.loads(parts[3]))).encode()
                raw = serialize_msg_to_ws_v1(parts, channel)
        elif isinstance(raw, str):
            message = json.loads(raw)
            if message["header"]["msg_type"] == "complete_request":
                raw = json.dumps(message | {"content": completable(message["content"])})
        super().handle_incoming_message(raw)


def as_refreshed(outputs: list[Json], count: int | None) -> list[Json]:
    """Outputs as `deno task refresh` saves them: see `normalize` in notebook/outputs.ts."""
    result: list[Json] = []
    for output in sorted(outputs, key=lambda output: output["output_type"] != "stream"):
        if output.get("metadata", {}).get("course", {}).get("progress"):
            continue
        if result and "text" in output and result[-1]["name"] == output["name"]:
            result[-1] = output | {"text": result[-1]["text"] + output["text"]}
        else:
            counted = {"execution_count": count} if "execution_count" in output else {}
            result.append(output | counted)
    return result


def keep_unedited(model: Json, path: str, contents_manager: Any, **_: Any) -> None:
    """If every cell has the source and the outputs that are on disk, saves them as they are there."""
    file = Path(contents_manager.root_dir, path)
    if model.get("type") != "notebook" or not file.is_file():
        return
    cells, saved = model["content"]["cells"], nbformat.read(file, as_version=4).cells
    if [cell["source"] for cell in cells] != [cell["source"] for cell in saved]:
        return
    code = [(new, old) for new, old in zip(cells, saved) if "outputs" in new and "outputs" in old]
    if all(as_refreshed(new["outputs"], old.execution_count) == old.outputs for new, old in code):
        for new, old in code:
            new.update(outputs=old.outputs, execution_count=old.execution_count)


if __name__ == "__main__":
    main(
        [
            "--ServerApp.kernel_websocket_connection_class=__main__.Connection",
            "--ContentsManager.pre_save_hook=__main__.keep_unedited",
            *sys.argv[1:],
        ]
    )
