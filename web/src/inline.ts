export type Part = "module" | "lessons" | "worker" | "print-module" | "printer";

/** The single file carries within it what the site fetches. In the site this finds nothing. */
export function inline(part: Part): string | undefined {
  return document.getElementById(part)?.textContent;
}
