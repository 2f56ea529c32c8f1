import { addCodeTools } from "./code-tools.ts";
import { followContents } from "./contents.ts";
import { enablePreviews } from "./preview.ts";
import { enableSearch } from "./search-box.ts";
import { enhanceSidebar } from "./sidebar.ts";
import { enableThemeSwitch } from "./theme.ts";
import { enableTutorialPanel } from "./tutorial-panel.ts";

enableSearch();
enableThemeSwitch();
addCodeTools();
followContents();
enablePreviews();
enableTutorialPanel();
enhanceSidebar();
