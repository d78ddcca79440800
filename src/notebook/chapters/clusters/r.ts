import {DIFFERENCES_IN_R, gridsInR, lmerInR, rScript} from "../r-script.js";
import {SLIDE_STUDY} from "./slides.js";
import type {WorkedSlides} from "./worked.js";

/** The ANOVA table of the differences, and their components by REML. */
export function rOfSlides({WRBM, strata}: WorkedSlides): string {
  return rScript(
    gridsInR(WRBM.compared.readings),
    DIFFERENCES_IN_R,
    {
      code: `# The cases were dealt to the slides in turn.
d$cluster <- factor((as.integer(d$case) - 1) %% ${SLIDE_STUDY.clusters})
rows <- anova(lm(value ~ reader + cluster + case + reader:cluster, d))
rows`,
      results: {rows$Df: strata.map(({df}) => Math.round(df))}
    },
    lmerInR(
      "value ~ 1",
      "d",
      strata.map(({term}) => term),
      WRBM.fit.components
    )
  );
}
