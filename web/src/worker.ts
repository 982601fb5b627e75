// Drives the engine, or a sweep's helper, in short turns, so that a newer order is noticed between them.
import { Engine, Helper, initSync, supplyText } from "../../build/wasm/proxlab.js";

type Texts = Record<string, string>;

export type Order =
  | { module: WebAssembly.Module; texts: Texts; isEarly: boolean }
  | { texts: Texts }
  | { id: number; request: string }
  | { job: number; cells: Uint8Array }
  | { job: number; briefing: string | undefined; share: number; shares: number };

export type Word =
  | { awake: true }
  | { seen: number }
  | { reply: Uint8Array; memory: number }
  | { job: number; cells: Uint8Array };

const HELPER_TURN_MS = 8;
const turns = new MessageChannel();
let turnPending = false;
let memory: WebAssembly.Memory;
let engine: Engine | undefined;
let helping: { job: number; helper: Helper } | undefined;
let ruler: OffscreenCanvasRenderingContext2D | null | undefined;

Object.assign(globalThis, {
  /** crates/app/src/worker.rs declares this for Rust. */
  textWidth(text: string, fontFamily: string): number {
    if (ruler === undefined) {
      ruler = typeof OffscreenCanvas === "function" ? new OffscreenCanvas(1, 1).getContext("2d") : null;
      if (ruler) ruler.font = `100px ${fontFamily}`;
    }
    return ruler ? ruler.measureText(text).width / 100 : 0.62;
  },
});

function tell(word: Word, bytes?: Uint8Array) {
  postMessage(word, { transfer: bytes ? [bytes.buffer] : [] });
}

const supply = (texts: Texts) => Object.entries(texts).forEach(([name, json]) => supplyText(name, json));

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

addEventListener("message", ({ data }: MessageEvent<Order>) => {
  if ("module" in data) {
    tell({ awake: true });
    ({ memory } = initSync(data));
    supply(data.texts);
    if (data.isEarly) Engine.rehearse();
    return tell({ seen: 0 });
  }
  if ("texts" in data) return supply(data.texts);
  if ("cells" in data) return engine?.receive(data.job, data.cells);
  if ("request" in data) {
    (engine ??= Engine.start()).ask(data.request);
    tell({ seen: data.id });
  } else {
    helping?.helper.free();
    const helper = data.briefing ? Helper.start(data.briefing, data.share, data.shares) : undefined;
    helping = helper && { job: data.job, helper };
    tell({ seen: data.job });
  }
  takeTurn();
});

addEventListener("messageerror", () => {
  throw new Error("The module did not reach the worker.");
});
