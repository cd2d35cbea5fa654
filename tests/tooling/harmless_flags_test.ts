/** Tests which flags are passed on to JupyterLab. */
import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { expectHarmless } from "../../lib/tools/lab/harmless_flags.ts";
import { TaskError } from "../../lib/tools/task.ts";

const HARMLESS = [
  "--port 8890 --no-browser --debug",
  "--port=8890 --port-retries 0 --no-brow -y",
  "--ServerApp.iopub_data_rate_limit=1e9 --ServerApp.iopub-msg-rate-limit 5000",
  "--ServerApp.ZMQChannelsWebsocketConnection.limit_rate=False",
  "--browser firefox --log-level=WARN --ContentsManager.allow_hidden=True",
];

const REFUSED = [
  "--ip localhost",
  "-ip=localhost",
  "--sock=lab.sock",
  "--sock-m 0666",
  "--conf=mine.py",
  "--gateway-u=x",
  "--app-dir=mine",
  "--ServerApp.IdentityProvider.token=",
  "-IdentityProvider.token x",
  "--ServerApp.allow_origin=*",
  "--ServerApp.allow-remote-access=True",
  "--ServerApp.disable_check_xsrf=True",
  "--ServerApp.config_file_name=mine",
  "--ServerApp.jpserver_extensions mine=True",
  "--ServerApp.tornado_settings.port=1",
  "--ServerApp.IdentityProvider={'token':''}",
  "--IdentityProvider={'token':''}",
  "--KernelManager.ip=localhost",
  "--LabApp.a_setting_of_a_later_version=1",
  "--port --ServerApp.token=",
];

describe("the lab's flags", () => {
  it("are refused if they could let others in, however they are spelled, and not otherwise", () => {
    const isRefused = (line: string): boolean => {
      try {
        expectHarmless(line.split(" "));
        return false;
      } catch (error) {
        return (error as Error).message.includes("is not passed on");
      }
    };
    assertEquals(REFUSED.filter(isRefused), REFUSED);
    for (const line of HARMLESS) expectHarmless(line.split(" "));
  });

  it("have no argument that Jupyter would take for a folder to serve", () => {
    for (const line of ["--allow-root x", "--port=1 x", "--port 1 x"]) {
      assertThrows(() => expectHarmless(line.split(" ")), TaskError, 'Unexpected "x"');
    }
  });
});
