// What the page shows when its module is missing or broken, and so cannot speak for itself.
import en from "../messages/en/failure.json";
import es from "../messages/es/failure.json";
import { download } from "./files.ts";

const LARGEST_STATE = 2 << 20;
let shown = false;

/** The scenario that the address holds, if any. crates/documents/src/link.rs writes it. */
async function linkedScenario(): Promise<string | undefined> {
  const payload = /[#&]s=1\.([\w-]+)/.exec(location.hash)?.[1];
  if (!payload) return undefined;
  const packed = Uint8Array.from(atob(payload.replaceAll("-", "+").replaceAll("_", "/")), (c) =>
    c.charCodeAt(0),
  );
  const reader = new Blob([packed])
    .stream()
    .pipeThrough(new DecompressionStream("deflate"))
    .pipeThrough(new TextDecoderStream())
    .getReader();
  let json = "";
  for (
    let part = await reader.read();
    !part.done && json.length < LARGEST_STATE;
    part = await reader.read()
  ) {
    json += part.value;
  }
  return JSON.stringify(JSON.parse(json).scenario, null, 2);
}

function element(name: string, fields: object): HTMLElement {
  return Object.assign(document.createElement(name), fields);
}

export async function showFailure(
  cause: "unsupported" | "unloaded" | "crashed",
  scenario?: string,
): Promise<void> {
  if (shown) return;
  shown = true;
  const spanish = (/[#&]lang=(\w+)/.exec(location.hash)?.[1] ?? navigator.language).startsWith("es");
  const words = spanish ? es : en;
  document.documentElement.lang = spanish ? "es" : "en";

  const page = element("div", { className: "failure" });
  page.append(
    element("h1", { textContent: "proxlab" }),
    element("p", { role: "alert", textContent: words[cause] }),
  );
  const button = (textContent: string, onclick: () => void) =>
    element("button", { className: "outlined", textContent, onclick });
  const kept = scenario ?? (await linkedScenario().catch(() => undefined));
  if (kept) {
    page.append(
      element("p", { textContent: words.kept }),
      element("textarea", { value: kept, readOnly: true, ariaLabel: words.scenario }),
      button(words.save, () => download("scenario.json", "application/json", kept)),
    );
  }
  page.append(button(words.reload, () => location.reload()));
  page.append(element("a", { href: location.pathname, textContent: words.restart }));
  document.body.replaceChildren(page);
}
