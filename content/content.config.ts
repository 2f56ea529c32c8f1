export { collections } from "../integrations/moonbook/loaders.ts";
