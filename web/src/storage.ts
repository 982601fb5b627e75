// What the browser keeps: lessons, and an address through a reload. Even looking at its storage throws where that is denied.
const PREFIX = "proxlab.lesson.";
const ADDRESS = "proxlab.address";

/** A JSON object of their texts by their keys. crates/editor/src/lessons/storage.rs reads them. */
export function keptLessons(): string {
  try {
    const items = Object.entries(localStorage).filter(([name]) => name.startsWith(PREFIX));
    return JSON.stringify(Object.fromEntries(items.map(([name, text]) => [name.slice(PREFIX.length), text])));
  } catch {
    return "{}";
  }
}

/** Without a text, the lesson is forgotten. Says whether the browser has done as asked. */
export function keepLesson(key: string, text?: string): boolean {
  try {
    if (text === undefined) localStorage.removeItem(PREFIX + key);
    else localStorage.setItem(PREFIX + key, text);
    return true;
  } catch {
    return false;
  }
}

export const nameVisit = (): string => Date.now().toString(36) + Math.random().toString(36).slice(2, 6);

/** Passes on each lesson that another tab keeps or deletes. */
export function watchLessons(kept: (key: string, text?: string) => void): void {
  addEventListener("storage", ({ key, newValue }) => {
    if (key?.startsWith(PREFIX)) kept(key.slice(PREFIX.length), newValue ?? undefined);
  });
  // A page that Back brings out of the browser's cache has heard nothing meanwhile.
  addEventListener("pageshow", ({ persisted }) => {
    const lessons: Record<string, string> = persisted ? JSON.parse(keptLessons()) : {};
    for (const [key, text] of Object.entries(lessons)) kept(key, text);
  });
}

/** For a page that is going, whose address is behind. */
export function leaveAddress(fragment: string, beside: string): void {
  const left = JSON.stringify([location.href, fragment, beside]);
  try {
    history.replaceState(beside, "", fragment);
    sessionStorage.setItem(ADDRESS, left);
  } catch {
    // A sandbox allows neither.
  }
}

/** Brings the address up to date, if this is the page that left it behind. */
export function takeOverAddress(): void {
  try {
    const [behind, fragment, beside]: string[] = JSON.parse(sessionStorage.getItem(ADDRESS) ?? "[]");
    const [visit] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    sessionStorage.removeItem(ADDRESS);
    if (behind === location.href && visit?.type !== "navigate") history.replaceState(beside, "", fragment);
  } catch {
    // The address stands as it is.
  }
}
