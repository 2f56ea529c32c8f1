import { defineConfig } from "astro/config";
import moonbook from "./integrations/moonbook/index.ts";

// src/ holds moonbook itself, whose routes the integration adds. The site's own sources are in content/.
export default defineConfig({ srcDir: "./content", integrations: [moonbook()] });
