// Rules and text outside the page: in a link, and as a draft in the browser.

import type { Content } from "./protocol";

const LINK_PREFIX = "#v1=";
const DRAFT_KEY = "lexgen-playground";
/** A short link may unpack to far more than a page can hold. */
const LONGEST_CONTENT = 16 << 20;

function parse(json: string): Content {
  const { rules, text } = JSON.parse(json) as Partial<Record<keyof Content, unknown>>;
  if (typeof rules !== "string" || typeof text !== "string") throw new Error("it lacks a part");
  return { rules, text };
}

/** JSON, deflated, in the base 64 of URLs. */
export async function toFragment(content: Content): Promise<string> {
  const stream = new Blob([JSON.stringify(content)]).stream();
  const deflated = new Response(stream.pipeThrough(new CompressionStream("deflate")));
  const packed = new Uint8Array(await deflated.arrayBuffer());
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
  return LINK_PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Fails if the fragment is cut short or is none of ours. */
export async function fromFragment(fragment: string): Promise<Content> {
  if (!fragment.startsWith(LINK_PREFIX)) throw new Error("it has an unknown form");
  const base64 = fragment.slice(LINK_PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
  const packed = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  let length = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(piece, output) {
      length += piece.length;
      if (length > LONGEST_CONTENT) throw new Error("it is too large");
      output.enqueue(piece);
    },
  });
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  return parse(await new Response(stream.pipeThrough(bounded)).text());
}

/** Each tab keeps its own draft, and a new tab starts from the last of any. */
export function loadDraft(): Content | null {
  try {
    const json = sessionStorage.getItem(DRAFT_KEY) ?? localStorage.getItem(DRAFT_KEY);
    return json === null ? null : parse(json);
  } catch {
    return null;
  }
}

/** Returns whether the browser took it. */
export function saveDraft(content: Content): boolean {
  try {
    const json = JSON.stringify(content);
    for (const storage of [sessionStorage, localStorage]) storage.setItem(DRAFT_KEY, json);
    return true;
  } catch {
    return false;
  }
}
