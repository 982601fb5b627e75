// Loads the WebAssembly module and hands it the page. All else here is glue that it calls.
import "katex/dist/katex.min.css";
import "../styles/index.css";
import init, {
  browserIdle,
  fileOpened,
  lessonsFetched,
  openPage,
  scenarioOfBrokenPage,
} from "../../build/wasm/proxlab.js";
import moduleUrl from "../../build/wasm/proxlab_bg.wasm?url";
import { showFailure } from "./failure.ts";
import { acceptFiles, copy, download, downloadCanvas } from "./files.ts";
import { whenIdle } from "./idle.ts";
import { inline } from "./inline.ts";
import { typeset } from "./typeset.ts";
import { createWorkers } from "./workers.ts";

async function lessons(): Promise<string> {
  return inline("lessons") ?? (await fetch("lessons.json")).text();
}

async function compile(): Promise<WebAssembly.Module> {
  const text = inline("module");
  if (text) return WebAssembly.compile(Uint8Array.from(atob(text), (character) => character.charCodeAt(0)));
  const response = await fetch(moduleUrl);
  const streams = response.headers.get("Content-Type") === "application/wasm";
  return streams ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

function checkOnPage() {
  try {
    const scenario = scenarioOfBrokenPage();
    if (scenario !== undefined) void showFailure("crashed", scenario || undefined);
  } catch {
    void showFailure("crashed");
  }
}

async function start() {
  const module = await compile();
  const { memory } = await init({ module_or_path: module });
  addEventListener("error", checkOnPage);
  addEventListener("unhandledrejection", checkOnPage);
  // crates/app/src/host.rs declares these for Rust.
  openPage({
    typeset,
    copy,
    download,
    downloadCanvas,
    ...createWorkers(module),
    fetchLessons: () => void lessons().then(lessonsFetched, () => lessonsFetched("")),
    awaitIdle: () => whenIdle(browserIdle),
    fullscreen(on: boolean) {
      const change = on ? document.documentElement.requestFullscreen?.() : document.exitFullscreen?.();
      change?.catch(() => {});
    },
    measure(name: string, since: number) {
      // Observers see every entry. The buffer keeps only the last, so that it does not grow.
      performance.clearMeasures(name);
      performance.measure(name, { start: since, detail: { memory: memory.buffer.byteLength } });
    },
  });
  acceptFiles(fileOpened);
}

if (typeof WebAssembly === "object") {
  start().catch((error: unknown) => {
    console.error(error);
    return showFailure("unloaded");
  });
} else {
  void showFailure("unsupported");
}
