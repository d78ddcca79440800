/** Serves a typeface from node_modules. Source Serif and Source Sans are Adobe's, under the SIL Open Font License. */
import {readFileSync} from "node:fs";
import {parseArgs} from "node:util";

const {family, style} = parseArgs({options: {family: {type: "string"}, style: {type: "string"}}}).values;
const folder = `node_modules/@fontsource-variable/${family}/files`;
process.stdout.write(readFileSync(`${folder}/${family}-latin-wght-${style}.woff2`));
