// Drives the engine, or a sweep's helper, in short turns, so that a newer task is noticed between them.
import { Engine, Helper, initSync, supplyText } from "../../build/wasm/proxlab.js";
import "./canvas.ts";

type Texts = Record<string, string>;
/** The page's own, and the code that only workers run, which adds itself to that. */
export type Modules = [WebAssembly.Module, WebAssembly.Module];

/** Each takes the place of the last. Without its request or its sweep, it only cancels that one. */
export type Task =
  | { id: number; request: string | undefined }
  | { id: number; sweep: string | undefined; share: number; shares: number };

export type ToWorker = Task | { modules?: Modules; texts: Texts } | { job: number; cells: Uint8Array };

export type FromWorker =
  { begun: number } | { reply: Uint8Array; memory: number } | { job: number; cells: Uint8Array };

const HELPER_TURN_MS = 8;
const turns = new MessageChannel();
let turnPending = false;
let memory: WebAssembly.Memory;
let engine: Engine | undefined;
let helping: { job: number; helper: Helper } | undefined;

function tell(message: FromWorker, bytes?: Uint8Array) {
  postMessage(message, { transfer: bytes ? [bytes.buffer] : [] });
}

function takeTurn() {
  if (!turnPending) turns.port2.postMessage(null);
  turnPending = true;
}

turns.port1.onmessage = () => {
  turnPending = false;
  const reply = engine?.work();
  if (reply) tell({ reply, memory: memory.buffer.byteLength }, reply);
  const cells = helping?.helper.compute(HELPER_TURN_MS);
  if (helping && cells) tell({ job: helping.job, cells }, cells);
  if (cells || engine?.hasWork()) takeTurn();
};

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if ("texts" in data) {
    if (data.modules) {
      const page = initSync({ module: data.modules[0] });
      void new WebAssembly.Instance(data.modules[1], { page: { ...page } });
      memory = page.memory;
    }
    for (const [name, json] of Object.entries(data.texts)) supplyText(name, json);
    return tell({ begun: 0 });
  }
  if ("cells" in data) return engine?.receive(data.job, data.cells);
  if ("sweep" in data) {
    helping?.helper.free();
    const helper = data.sweep ? Helper.start(data.sweep, data.share, data.shares) : undefined;
    helping = helper && { job: data.id, helper };
  } else if (data.request) {
    (engine ??= Engine.start()).ask(data.request);
  } else {
    engine?.cancel();
  }
  tell({ begun: data.id });
  takeTurn();
});

addEventListener("messageerror", () => {
  throw new Error("The module did not reach the worker.");
});
