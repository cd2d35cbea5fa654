import { assert } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { STEPPER_SCRIPT } from "../../lib/views/runs/stepper_script.ts";
import { compileControls } from "./stepper_compiler.ts";

describe("the stepper's script", () => {
  it("is what its source compiles to", () => {
    assert(STEPPER_SCRIPT === compileControls(), "Run deno run -A tests/views/stepper_compiler.ts");
  });

  it("is still JavaScript on one line", () => {
    new Function(STEPPER_SCRIPT);
  });
});
