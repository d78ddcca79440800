/** The build adds this to every page but the manual's: see src/site/markdown.ts. */
import {addFigureSaving} from "./save-figure.js";
import {addTerms} from "./terms.js";

addTerms();
addFigureSaving();
