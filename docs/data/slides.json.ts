import {repeatSlides, SLIDE_SETTINGS} from "../../src/notebook/clusters/slides.js";
import {finish} from "../../src/simulation/work.js";

const {trials} = SLIDE_SETTINGS;
const update = {done: trials, total: trials, result: finish(repeatSlides(SLIDE_SETTINGS))};

process.stdout.write(JSON.stringify({request: SLIDE_SETTINGS, update}));
