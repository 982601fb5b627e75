/** The single file carries within it what the site fetches. In the site this finds nothing. */
export function inline(part: "module" | "lessons" | "worker"): string | undefined {
  return document.getElementById(part)?.textContent;
}
