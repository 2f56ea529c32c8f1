import { dev } from "astro";
import { Session } from "../../integrations/moonbook/session.ts";
import { scratchProject } from "../../integrations/moonbook/standalone.ts";
import { hostingOf } from "../site/hosting.ts";
import { harmless } from "../terminal/style.ts";
import { type Invocation, numberFlag } from "./arguments.ts";
import { configReader, exitOnSignals, printProblems } from "./project.ts";

const LOOPBACK = "127.0.0.1";

export async function run(invocation: Invocation): Promise<number> {
  const port = Math.floor(numberFlag(invocation, "port", 65535) ?? 4321);
  const readConfig = configReader(invocation, invocation.positionals, { route: "" });
  const config = readConfig();
  const session = new Session(readConfig, hostingOf(config), config);
  const known = new Set<string>();
  const reportNews = ({ site }: Session) => {
    const { diagnostics } = site.loaded.project;
    printProblems(diagnostics.filter(({ file, message }) => !known.has(file + message)));
    known.clear();
    for (const { file, message } of diagnostics) known.add(file + message);
    if (session.failure) console.error(`moonbook: ${harmless(session.failure)}`);
  };

  exitOnSignals();
  const { address } = await dev({ ...scratchProject(session, reportNews), server: { host: LOOPBACK, port } });
  const moved = port !== 0 && address.port !== port ? `Port ${port} is taken. ` : "";
  console.error(
    `${moved}Previewing at http://${LOOPBACK}:${address.port}${session.hosting.root} until you press Ctrl-C.`,
  );
  return 0;
}
