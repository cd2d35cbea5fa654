/** Scripts that are loaded when first needed. They are classic ones, since `file://` has no modules. */
/// <reference lib="dom" />

const page = globalThis as { course?: Record<string, unknown> };
page.course ??= {};
/** What each script has provided, by its name. */
const loaded = page.course;
const loading = new Map<string, Promise<void>>();
const here = (document.currentScript as HTMLScriptElement).src;

/** The address of a file beside the scripts. */
export function addressOf(file: string): string {
  return new URL(file, here).href;
}

/** What a script calls, to answer `load(name)` with `value`. */
export function provide(name: string, value: unknown): void {
  loaded[name] = value;
}

function addScript(name: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.onload = () => resolve();
    script.onerror = () => {
      loading.delete(name);
      reject(new Error(`${name}.js could not be loaded. Check the connection, and try again.`));
    };
    script.src = addressOf(`${name}.js`);
    document.head.append(script);
  });
}

/** What the script `name` provides. A failed load is tried again at the next call. */
export async function load<T>(name: string): Promise<T> {
  if (!loading.has(name)) loading.set(name, addScript(name));
  await loading.get(name);
  return loaded[name] as T;
}
