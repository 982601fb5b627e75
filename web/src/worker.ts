// Computes one share of a sweep in short spells, so that a newer job is noticed between them.
import { initSync, SweepShare } from "../../build/wasm/proxlab.js";

export interface Job {
  id: number;
  request: string;
  share: number;
  shares: number;
}

export interface Report {
  id: number;
  cells?: unknown;
}

const SPELL_MS = 10;
const turns = new MessageChannel();
let current: { id: number; share: SweepShare } | undefined;
let turnPending = false;

function takeTurn() {
  if (!turnPending) turns.port2.postMessage(null);
  turnPending = true;
}

turns.port1.onmessage = () => {
  turnPending = false;
  const cells = current?.share.compute(SPELL_MS);
  if (!current || !cells) return;
  postMessage({ id: current.id, cells } satisfies Report);
  takeTurn();
};

addEventListener("message", ({ data }: MessageEvent<Job | WebAssembly.Module>) => {
  if (!("id" in data)) return void initSync({ module: data });
  current?.share.free();
  current = data.request
    ? { id: data.id, share: new SweepShare(data.request, data.share, data.shares) }
    : undefined;
  postMessage({ id: data.id } satisfies Report);
  takeTurn();
});

addEventListener("messageerror", () => {
  throw new Error("The module did not reach the worker.");
});
