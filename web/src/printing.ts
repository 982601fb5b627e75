// Saves figures as PDF or TikZ. The module that writes them is loaded when it is first needed.
import moduleUrl from "../../build/wasm/print_bg.wasm?url";
import { download } from "./files.ts";
import { compile, workerSource } from "./modules.ts";
import workerUrl from "./printer.ts?worker&url";
import type { Job } from "./printer.ts";

interface Written {
  bytes: Uint8Array<ArrayBuffer>;
  missing: string;
}

let module: Promise<WebAssembly.Module> | undefined;
let source: string | undefined;

function written(job: Job): Promise<Written | undefined> {
  const worker = new Worker((source ??= workerSource("printer", workerUrl)));
  return new Promise<Written | undefined>((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = worker.onmessageerror = (event: Event) => {
      event.preventDefault();
      reject(event);
    };
    worker.postMessage(job, [job.figures.buffer]);
  }).finally(() => worker.terminate());
}

/** The name's ending chooses the format. */
export async function print(
  name: string,
  figures: Uint8Array,
  printed: (missing: string) => void,
  failed: (isTooDetailed: boolean) => void,
) {
  const isTikz = name.endsWith(".tex");
  try {
    const file = await written({
      module: await (module ??= compile("print-module", moduleUrl)),
      figures,
      isTikz,
    });
    if (!file) return failed(true);
    download(name, isTikz ? "application/x-tex" : "application/pdf", file.bytes);
    printed(file.missing);
  } catch {
    // The next export tries again.
    module = undefined;
    failed(false);
  }
}
