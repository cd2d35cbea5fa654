"""Runs cells on the Deno kernel with nbclient.

Reads a JSON list of lists of cell sources from standard input. Every list gets
a fresh kernel in the current folder. Writes the outputs of each cell of each list as JSON. The
one argument is the number of seconds that a cell may take.
"""

import json
import subprocess
import sys
from typing import Any

# jsonschema would spend two seconds importing this, for a kind of string that no notebook has.
sys.modules["rfc3987_syntax"] = None

from nbclient import NotebookClient
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat.v4 import new_code_cell, new_notebook, new_output


def run_cells(sources: list[str], timeout: int) -> list[list[dict[str, Any]]]:
    """Runs the cells in order. A cell may throw; one that hangs or kills the kernel is the last."""
    notebook = new_notebook(cells=[new_code_cell(source) for source in sources])
    client = NotebookClient(
        notebook,
        kernel_name="deno",
        timeout=timeout,
        allow_errors=True,
        record_timing=False,
        shutdown_kernel="immediate",
    )
    with client.setup_kernel(stdout=subprocess.DEVNULL):
        for index, cell in enumerate(notebook.cells):
            try:
                client.execute_cell(cell, index)
                continue
            except CellTimeoutError:
                name, cause = "Timeout", f"the cell was still running after {timeout} s"
            except DeadKernelError:
                name, cause = "DeadKernel", "the kernel exited or ran out of memory"
            cell.outputs.append(new_output("error", ename=name, evalue=cause, traceback=[]))
            break
    return [cell.outputs for cell in notebook.cells]


if __name__ == "__main__":
    cell_lists = json.load(sys.stdin)
    json.dump([run_cells(sources, int(sys.argv[1])) for sources in cell_lists], sys.stdout)
