// Runs lexgen-core. `../engine/src/lib.rs` is the other side.

import address from "../engine/engine.wasm?url";
import type { Outcome } from "./protocol";
import { serve } from "./serve";

interface Exports {
  memory: WebAssembly.Memory;
  reserve(length: number): number;
  answer(): number;
}

/** Half a surrogate pair has no UTF-8. Its replacement has the same length, so offsets hold. */
function wellFormed(_key: string, value: unknown): unknown {
  return typeof value === "string" ? value.toWellFormed() : value;
}

serve(async () => {
  // Not streamed, since that depends on the host knowing the type of the file.
  const { instance } = await WebAssembly.instantiate(await (await fetch(address)).arrayBuffer());
  const engine = instance.exports as unknown as Exports;
  const buffer = (length: number): Uint8Array => {
    // Reserving may grow the memory, so it comes first. The address is unsigned.
    const start = engine.reserve(length) >>> 0;
    return new Uint8Array(engine.memory.buffer, start, length);
  };
  return (request: object) => {
    const bytes = new TextEncoder().encode(JSON.stringify(request, wellFormed));
    buffer(bytes.length).set(bytes);
    return JSON.parse(new TextDecoder().decode(buffer(engine.answer()))) as Outcome<unknown>;
  };
});
