// The lessons that the browser keeps. Even looking at its storage throws where that is denied.
const PREFIX = "proxlab.lesson.";

/** A JSON object of their texts by their keys. crates/editor/src/keeping.rs reads them. */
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

/** Passes on each lesson that another tab keeps. */
export function watchLessons(kept: (key: string, text: string) => void): void {
  addEventListener("storage", ({ key, newValue }) => {
    if (key?.startsWith(PREFIX) && newValue) kept(key.slice(PREFIX.length), newValue);
  });
}
