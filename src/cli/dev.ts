import { type AstroIntegration, dev } from "astro";
import { startPreview } from "../../integrations/moonbook/preview.ts";
import { routeHooks } from "../../integrations/moonbook/routes.ts";
import { awkwardInstallFolder, scratchProject } from "../../integrations/moonbook/scratch-project.ts";
import { Session } from "../../integrations/moonbook/session.ts";
import { UserError } from "../model/diagnostic.ts";
import { hostingOf } from "../site/hosting.ts";
import { harmless } from "../terminal/style.ts";
import { type Invocation, numberFlag } from "./arguments.ts";
import { configReader, exitOnSignals, printProblems, warner } from "./project.ts";

const LOOPBACK = "127.0.0.1";

export async function run(invocation: Invocation): Promise<number> {
  if (awkwardInstallFolder) {
    throw new UserError(
      `The preview cannot run from ${awkwardInstallFolder}, since that path holds %, # or ?. Install moonbook in another folder; the project can stay where it is.`,
    );
  }
  const port = Math.floor(numberFlag(invocation, "port", 65535) ?? 4321);
  const readConfig = configReader(invocation, invocation.positionals, { route: "" });
  const config = readConfig();
  const session = new Session(readConfig, hostingOf(config), config, warner());
  const known = new Set<string>();
  const reportNews = () => {
    const { diagnostics } = session.site.loaded.project;
    printProblems(diagnostics.filter(({ file, message }) => !known.has(file + message)));
    known.clear();
    for (const { file, message } of diagnostics) known.add(file + message);
    if (session.failure) console.error(`moonbook: ${harmless(session.failure)}`);
  };

  const { astroConfig, theme } = scratchProject(session.hosting.root, config);
  const preview: AstroIntegration = {
    name: "moonbook",
    hooks: {
      ...routeHooks(session, theme),
      "astro:server:setup": (hook) => startPreview(hook, session, reportNews),
    },
  };

  // Astro turns live reload off, or serves nothing, where these say that it is in production or under test.
  process.env.NODE_ENV = "development";
  delete process.env.VITEST;
  reportNews();
  exitOnSignals();
  const { address } = await dev({
    ...astroConfig,
    integrations: [preview],
    server: { host: LOOPBACK, port },
  });
  const moved = port !== 0 && address.port !== port ? `Port ${port} is taken. ` : "";
  console.error(
    `${moved}Previewing at http://${LOOPBACK}:${address.port}${session.hosting.root} until you press Ctrl-C.`,
  );
  return 0;
}
