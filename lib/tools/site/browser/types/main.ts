/** A worker that is sent the files to read, and then answers questions about types. */
import { createService, type Service } from "./service.ts";

/** What the script types.js provides. */
export interface TypesScript {
  readonly script: string;
  readonly files: Record<string, string>;
}

/** A call of the service. It comes with a port, for the answer. */
export interface Question {
  readonly method: keyof Service;
  readonly args: unknown[];
}

let service: Service | undefined;

addEventListener("message", ({ data, ports: [port] }: MessageEvent) => {
  if (!service) {
    service = createService(data);
    return;
  }
  const { method, args }: Question = data;
  port.postMessage(Reflect.apply(service[method], service, args));
});
