import { importProblem } from "../problem/companion.ts";
import { noteIfHiding } from "../report/problems.ts";
import { note, print, visible } from "../report/terminal.ts";
import { shortPath } from "../system/places.ts";
import { COMPANION_PORTS, serve } from "../system/server.ts";
import { extensionFor } from "./new.ts";

export async function listen({ port = COMPANION_PORTS[0], lang }: { port?: number; lang: string }): Promise<void> {
  const extension = await extensionFor(lang);
  const bound = await serve(port, {
    accept(body) {
      const { id, name, folder, isNew, samples, warnings } = importProblem(body, extension);
      const outcome = isNew ? `${samples} sample${samples === 1 ? "" : "s"}` : "exists already, left as it is";
      print(visible(`${shortPath(folder)}  ${name}  (${outcome})`));
      if (!isNew) return;
      for (const warning of warnings) note(`${id}: ${warning}`);
      noteIfHiding(id);
    },
    refused: (reason) => note(`refused a request: ${reason}`),
  });
  note(`Listening on localhost:${bound}. Click Competitive Companion on a problem or a contest; Ctrl-C stops.`);
  if (!COMPANION_PORTS.includes(bound)) note(`Add ${bound} to the custom ports in the extension's options.`);
}
