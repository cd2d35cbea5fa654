/** Fetches Z3, which is too large to load unasked. */
import { addressOf } from "../scripts.ts";

/** Z3's WebAssembly. `report` is told how the download is going. */
export async function fetchZ3(
  report: (progress: string) => void,
  signal: AbortSignal,
): Promise<Uint8Array<ArrayBuffer>> {
  if (location.protocol === "file:") {
    throw new Error(
      "This cell needs Z3, which a page that was opened as a file may not fetch. " +
        "Serve the site with: deno task site --serve",
    );
  }
  const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(1);
  try {
    report("Fetching Z3");
    const response = await fetch(addressOf("z3.wasm.gzip"), { signal });
    if (!response.ok) throw new Error(`The server answered ${response.status}.`);
    const total = Number(response.headers.get("content-length"));
    let received = 0;
    const counter = new TransformStream<Uint8Array<ArrayBuffer>, BufferSource>({
      transform(chunk, stream) {
        received += chunk.length;
        const ofTotal = total ? ` of ${megabytes(total)}` : "";
        report(`Fetching Z3: ${megabytes(received)}${ofTotal} MB`);
        stream.enqueue(chunk);
      },
    });
    const bytes = response.body!.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip"));
    return new Uint8Array(await new Response(bytes).arrayBuffer());
  } catch (error) {
    throw new Error(
      `Z3 could not be fetched. Run the cell to try again. ${(error as Error).message}`,
    );
  }
}
