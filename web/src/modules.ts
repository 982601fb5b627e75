// Gets a WebAssembly module or a worker's script from where this copy of the page keeps it.
import { inline, type Part } from "./inline.ts";

function decoded(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

export async function compile(part: Part, url: string): Promise<WebAssembly.Module> {
  const text = inline(part);
  if (text) return WebAssembly.compile(decoded(text));
  const response = await fetch(url);
  const streams = response.headers.get("Content-Type") === "application/wasm";
  return streams ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

export function workerSource(part: Part, url: string): string {
  const script = inline(part);
  return script ? URL.createObjectURL(new Blob([script], { type: "text/javascript" })) : url;
}
