import type { Link } from "../../model/api.ts";
import type { Tutorial } from "../../model/tutorial.ts";
import type { Page } from "../page.ts";
import { tutorialBody } from "./tutorial.ts";

export function tutorialPages(tutorial: Tutorial, list: Link): Page[] {
  const { url, title } = tutorial;
  return [
    { url, kind: "tutorial", input: tutorial, title, trail: [list], render: (page) => tutorialBody(tutorial, page) },
  ];
}
