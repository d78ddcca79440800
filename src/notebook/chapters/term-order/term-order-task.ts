import type {SimulationSettings} from "../../../simulation/settings.js";
import {finish} from "../../../simulation/work.js";
import {comparingOrders, type OrderComparison} from "./term-order.js";

export default function compareOrders(settings: SimulationSettings): OrderComparison {
  return finish(comparingOrders(settings));
}
