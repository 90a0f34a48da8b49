// The worker's side of a `Runner`.

import type { Outcome, Reply } from "./protocol";

/** Loads a service, and then lets it answer each message. */
export function serve(load: () => Promise<(request: never) => Outcome<unknown>>): void {
  const reply = (message: Reply): void => {
    self.postMessage(message);
  };
  const crash = (error: unknown): void => {
    reply({ crash: String(error) });
  };
  load().then((answer) => {
    self.onmessage = (event: MessageEvent<unknown>) => {
      try {
        reply(answer(event.data as never));
      } catch (error) {
        crash(error);
      }
    };
    reply("ready");
  }, crash);
}
