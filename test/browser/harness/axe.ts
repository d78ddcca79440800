import type {ElementContext, RunOptions} from "axe-core";
import type {Page} from "playwright-core";
import {AXE_PATH} from "./serve.js";

/** From an address, so that a tab compiles it once. A test that goes offline calls this first. */
export async function loadAxe(page: Page): Promise<void> {
  if (!(await page.evaluate(() => "axe" in window))) await page.addScriptTag({url: AXE_PATH});
}

interface Audit extends Pick<RunOptions, "runOnly"> {
  /** Leaves out the findings of minor and moderate impact. */
  onlySerious?: boolean;
}

/** What axe finds wrong in a part of the page, a line for each rule. */
export async function violations(page: Page, part: ElementContext, {onlySerious, runOnly}: Audit = {}) {
  await loadAxe(page);
  const found = await page.evaluate(
    async ([part, runOnly]) => {
      // Preloading serves only the rules on audio and on a locked orientation.
      const options = {runOnly, resultTypes: ["violations"], preload: false, selectors: false};
      return (await window.axe.run(part, options)).violations;
    },
    [part, runOnly]
  );
  return found
    .filter(({impact}) => !onlySerious || impact === "serious" || impact === "critical")
    .map(({id, nodes}) => `${id} × ${nodes.length}: ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`);
}
