// Fetches the messages and the gallery, which crates/messages/src/texts.rs is given.
import en from "../../build/texts/en.json?url";
import es from "../../build/texts/es.json?url";
import gallery from "../../build/texts/gallery.json?url";
import { inline } from "./inline.ts";

const URLS = { en, es, gallery };
type Name = keyof typeof URLS;
export const ALL_TEXTS = Object.keys(URLS) as Name[];

/** Those that have come, by their names. */
export const texts: Partial<Record<Name, string>> = {};

export const lacks = (names: Name[]): boolean => names.some((name) => texts[name] === undefined);

const spoken = (tag = "") => /^(en|es)($|[-_.])/i.exec(tag)?.[1]?.toLowerCase() as Name | undefined;

/** What the address needs: its language, and the gallery if it names anything else. */
export function firstTexts(): Name[] {
  if (inline("module")) return ALL_TEXTS;
  const language = spoken(/[#&]lang=([^&]*)/.exec(location.hash)?.[1]) ?? spoken(navigator.language) ?? "en";
  return /^(#lang=[^&]*)?$/.test(location.hash) ? [language] : [language, "gallery"];
}

async function download(name: Name): Promise<string> {
  const response = await fetch(URLS[name]);
  if (!response.ok) throw new Error(`${URLS[name]}: ${response.status}`);
  return response.text();
}

export async function fetchTexts(names: Name[]): Promise<void> {
  await Promise.all(names.map(async (name) => (texts[name] ??= inline(name) ?? (await download(name)))));
}
