import {figureElement} from "../../engine/format/figure.js";
import {element} from "./element.js";

export const figure = figureElement.bind(null, element);
