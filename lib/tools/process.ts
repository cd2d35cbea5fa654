/** Running other programs. */

/** How a program ended, and what it printed. */
export interface Captured {
  ok: boolean;
  stdout: string;
  stderr: string;
}

/** Where and how to run a program. `env` is added to this process's environment. */
export interface ProgramOptions {
  cwd?: string;
  env?: Record<string, string>;
}

/**
 * Runs a program to its end, with `input` as its standard input. A missing one is not `ok`. If
 * `live`, its standard output goes to the terminal instead.
 */
export async function capture(
  [program, ...args]: readonly string[],
  { input, live, ...options }: ProgramOptions & { input?: string; live?: boolean } = {},
): Promise<Captured> {
  const stdin = input === undefined ? "null" : "piped";
  const stdout = live ? "inherit" : "piped";
  let child: Deno.ChildProcess;
  try {
    child = new Deno.Command(program, { ...options, args, stdin, stdout, stderr: "piped" })
      .spawn();
  } catch (error) {
    return { ok: false, stdout: "", stderr: (error as Error).message };
  }
  const fed = input === undefined ? undefined : feed(child, input);
  const [output] = await Promise.all([child.output(), fed]);
  const text = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);
  return {
    ok: output.success,
    stdout: live ? "" : text(output.stdout),
    stderr: text(output.stderr),
  };
}

/** A program that dies before it has read its input says why on stderr, so that is no error here. */
function feed(child: Deno.ChildProcess, input: string): Promise<void> {
  return new Response(input).body!.pipeTo(child.stdin).catch(() => {});
}

/** Runs a program on this terminal, and tells whether it succeeded. */
export async function runInTerminal(
  [program, ...args]: readonly string[],
  options: ProgramOptions = {},
): Promise<boolean> {
  const { success } = await new Deno.Command(program, { ...options, args }).spawn().status;
  return success;
}
