/**
 * The first command of every task, as in `needs_deno.ts 2.9`: it stops a Deno that is older. So that
 * any Deno can run it, it imports nothing, and is run without the course's configuration.
 */
const [needed] = Deno.args;
const found = Deno.version.deno;

const [neededMajor, neededMinor] = needed.split(".").map(Number);
const [major, minor] = found.split(".").map(Number);

if (major < neededMajor || (major === neededMajor && minor < neededMinor)) {
  console.error(
    `error: This task needs Deno ${needed} or later, and this is Deno ${found}.\n` +
      'Run "deno upgrade", or write "npx -y deno@2.9.6" in the place of "deno".',
  );
  Deno.exit(1);
}
