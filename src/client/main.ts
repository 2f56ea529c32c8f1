import { addCodeTools } from "./code-tools.ts";
import { followContents } from "./contents.ts";
import { unfoldTargets } from "./folds.ts";
import { followMovedAnchor } from "./moved.ts";
import { enablePreviews } from "./preview.ts";
import { enableSearch } from "./search-box.ts";
import { enhanceSidebar } from "./sidebar.ts";
import { enableThemeSwitch } from "./theme.ts";

followMovedAnchor();
enableSearch();
enableThemeSwitch();
addCodeTools();
unfoldTargets();
followContents();
enablePreviews();
enhanceSidebar();
if (document.querySelector(".panel")) import("./tutorial-panel.ts").then((panel) => panel.enableTutorialPanel());
