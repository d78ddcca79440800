import type {Settings} from "./settings.js";
import {comparingOrders, type OrderComparison} from "./term-order.js";
import {finish} from "./work.js";

export default function compareOrders(settings: Settings): OrderComparison {
  return finish(comparingOrders(settings));
}
