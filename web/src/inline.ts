export type Part =
  "module" | "en" | "es" | "gallery" | "lessons" | "worker" | "workers-module" | "print-module" | "printer";

/** The single file carries within it what the site fetches. In the site this finds nothing. */
export function inline(part: Part): string | undefined {
  return document.getElementById(part)?.textContent;
}

async function singleFile(): Promise<Document> {
  if (inline("module")) return document;
  const page = new DOMParser().parseFromString(await (await fetch("proxlab.html")).text(), "text/html");
  if (!page.getElementById("module")) throw new Error("proxlab.html is missing from the site");
  return page;
}

/** The single file as it was built, but with a title and with a link's fragment to open on. */
export async function pageOpeningOn(title: string, fragment: string): Promise<string> {
  const source = await singleFile();
  const copy = document.implementation.createHTMLDocument();
  copy.documentElement.lang = document.documentElement.lang;
  // The server's address means nothing elsewhere, and an exported page already has an opening.
  const parts = source.head.querySelectorAll(":scope > :not(#opening, [name=outward-url])");
  copy.head.append(...Array.from(parts, (part) => copy.importNode(part, true)));
  copy.title = title;
  const element = (name: string, fields: object) => Object.assign(copy.createElement(name), fields);
  // It is never run, so the security policy stays as it is. Users' words are packed in it, and cannot end it.
  copy.head.append(element("script", { type: "text/plain", id: "opening", textContent: fragment }));
  copy.body.append(element("div", { id: "page" }));
  const noscript = source.querySelector("noscript")?.outerHTML ?? "";
  const licences = source.lastChild instanceof Comment ? `<!--${source.lastChild.data}-->` : "";
  const html = copy.documentElement.outerHTML.replace(/(?=<\/body><\/html>$)/, () => noscript);
  return `<!doctype html>\n${html}\n${licences}\n`;
}
