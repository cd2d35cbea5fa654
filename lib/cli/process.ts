/** Running other programs. */

/** How a program ended, and what it printed. */
export interface Captured {
  ok: boolean;
  stdout: string;
  stderr: string;
}

/** Where and how to run a program. `env` is added to this process's environment. */
export interface RunOptions {
  cwd?: string;
  env?: Record<string, string>;
}

/** Runs a program to its end, with `input` as its standard input. A missing one is not `ok`. */
export async function capture(
  [program, ...args]: readonly string[],
  { input, ...options }: RunOptions & { input?: string } = {},
): Promise<Captured> {
  const stdin = input === undefined ? "null" : "piped";
  let child: Deno.ChildProcess;
  try {
    child = new Deno.Command(program, { ...options, args, stdin, stdout: "piped", stderr: "piped" })
      .spawn();
  } catch (error) {
    return { ok: false, stdout: "", stderr: (error as Error).message };
  }
  // A program that dies before it has read its input says why on stderr, which the caller gets.
  const fed = stdin === "piped" && new Response(input).body!.pipeTo(child.stdin).catch(() => {});
  const [{ success, stdout, stderr }] = await Promise.all([child.output(), fed]);
  const decoder = new TextDecoder();
  return { ok: success, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

/** Runs a program on this terminal, and tells whether it succeeded. */
export async function show(
  [program, ...args]: readonly string[],
  options: RunOptions = {},
): Promise<boolean> {
  const { success } = await new Deno.Command(program, { ...options, args }).spawn().status;
  return success;
}
