import {test} from "vitest";
import {chiSquaredQuantile, multiplier, studentQuantile} from "../../src/math/distributions.js";
import {expectClose} from "../support/close.js";

// R's qchisq(0.025), qchisq(0.975) and qt(0.975).
test.each([
  [1, 9.8206911717526e-4, 5.0238861873149, 12.706204736175],
  [1.3, 5.8449642633592e-3, 5.798739072378, 7.500529325562],
  [7.5, 1.930588620611, 16.778286113808, 2.333039626865],
  [4830, 4639.2656011173, 5024.5228978327, 1.9604552590138],
  [1e5, 99125.373300647, 100878.41530567, 1.9599877075346],
  [2e6, 1996081.9666806, 2003921.8219309, 1.9599651706764]
])("quantiles on %f df match R's, also when asked again", (df, ...expected) => {
  for (let time = 0; time < 2; time++) {
    const actual = [chiSquaredQuantile(0.025, df), chiSquaredQuantile(0.975, df), studentQuantile(0.975, df)];
    expectClose(actual, expected, 1e-7, 0);
  }
});

test("the multiplier is the normal quantile", () => {
  expectClose(
    [0.95, 0.9, 0.95, 0.99].map(multiplier),
    [1.959963984540054, 1.644853626951472, 1.959963984540054, 2.575829303548901]
  );
});
