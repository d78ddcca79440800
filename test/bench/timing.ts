import {median} from "d3";

/** The median seconds of one warm call: it runs for half of `budget` seconds to warm up, and then for `budget`. */
export function seconds(call, budget = 1) {
  function repeat(span, least) {
    const times = [];
    for (const end = performance.now() + 1000 * span; times.length < least || performance.now() < end;) {
      const began = performance.now();
      call();
      times.push((performance.now() - began) / 1000);
    }
    return times;
  }
  repeat(budget / 2, 1);
  return median(repeat(budget, 3));
}

export const milliseconds = (s) => (s === null ? "no R with lme4" : `${+(1000 * s).toPrecision(3)} ms`);

/** How many times longer `slow` takes than `fast`. */
export const ratio = (slow, fast) => (slow === null ? "no R with lme4" : `${+(slow / fast).toPrecision(3)}×`);
