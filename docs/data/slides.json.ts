import {repeatSlides, SLIDE_SETTINGS} from "../../src/notebook/chapters/clusters.js";
import {finish} from "../../src/simulation/work.js";
import {draftTrials} from "../../src/site/cached-jobs.js";

const trials = draftTrials(SLIDE_SETTINGS.trials);
const update = {done: trials, total: trials, result: finish(repeatSlides({...SLIDE_SETTINGS, trials}))};

process.stdout.write(JSON.stringify({request: SLIDE_SETTINGS, update}));
