import {DIFFERENCES_IN_R, gridsInR, rScript} from "../r-script.js";
import type {CrossedExample} from "./example.js";

/** The chapter's steps, from the ANOVA table to the interval of the upper limit. */
export function rOfPrecision({readings, engine}: CrossedExample): string {
  return rScript(
    gridsInR(readings),
    DIFFERENCES_IN_R,
    {
      code: `J <- nrow(A); K <- ncol(A)
fit <- lm(value ~ reader + case, d)
ms <- anova(fit)$"Mean Sq"; df <- anova(fit)$Df
parts <- ms * c(1 / K, 1 / J, 1 - 1 / J - 1 / K)
V <- sum(parts)
down <- parts - df * parts / qchisq(0.975, df)
up <- df * parts / qchisq(0.025, df) - parts`,
      results: {V: engine.V, down: engine.down, up: engine.up}
    },
    {
      code: `# The allowance for unequal readers.
ratios <- tapply(resid(fit)^2, d$reader, mean) / mean(resid(fit)^2)
kappa <- (J - 2) / (J - 1)
gamma2 <- max(0, var(ratios) - 2 * kappa / (df[3] / J)) / kappa^2
reach <- qt(0.975, J - 1) * sqrt(log(1 + gamma2) / J)
larger <- min(100, exp(reach * sqrt((J - 1) / qchisq(0.25, J - 1))))
extra <- parts[3] * c(1 - exp(-reach), larger - 1)
interval <- c(max(0, V - sqrt(sum(down^2) + extra[1]^2)),
              V + sqrt(sum(up^2) + extra[2]^2))`,
      results: {interval: engine.interval}
    },
    {
      code: `meanParts <- ms * c(1, 1, -1) / (J * K)
raised <- ifelse(meanParts > 0, meanParts * df / qchisq(0.25, df), meanParts)
meanDf <- max(1, sum(raised)^2 / sum(raised^2 / df))
meanInterval <- mean(d$value) +
  qt(c(0.025, 0.975), meanDf) * sqrt(sum(meanParts))`,
      results: {meanInterval: engine.meanInterval}
    },
    {
      code: `z <- qnorm(0.975)
upper <- mean(d$value) + z * sqrt(V)
upperInterval <- upper +
  c(-1, 1) * z * sqrt(sum(meanParts) + (sqrt(interval) - sqrt(V))^2)`,
      results: {upperInterval: engine.upperInterval}
    }
  );
}
