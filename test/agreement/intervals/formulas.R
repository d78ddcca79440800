# Works out the expected values of formulas.test.ts from the published formulas, with R's own quantiles and lm().
options(digits = 12)
x <- c(3, 2, -0.5); n <- c(4, 30, 12); V <- sum(x); mean <- 1.5; parts <- c(0.3, 0.1, -0.04); level <- 0.9; tail <- 0.1
G <- 1 - 1 / qf(1 - tail, n, Inf); H <- 1 / qf(tail, n, Inf) - 1
variance <- V + c(-sqrt(sum((ifelse(x > 0, G, H) * x)^2)), sqrt(sum((ifelse(x > 0, H, G) * x)^2)))
raised <- ifelse(parts > 0, parts / qf(0.25, n, Inf), parts); df <- sum(raised)^2 / sum(raised^2 / n)
z <- qnorm((1 + level) / 2)
upper <- mean + z * sqrt(V) + c(-1, 1) * sqrt(qnorm(1 - tail)^2 * sum(parts) + z^2 * (sqrt(variance) - sqrt(V))^2)
limit <- function(v) mean + z * sqrt(v); slope <- (limit(V + 1e-5) - limit(V - 1e-5)) / 2e-5
print(list(variance = variance, df = df, mean = mean + qt(c(tail, 1 - tail), df) * sqrt(sum(parts)), upper = upper,
           standardError = sqrt(sum(parts) + slope^2 * sum(2 * x^2 / n))))

d <- expand.grid(j = 0:3, k = 0:29); d$y <- d$k + (1 + 2 * (d$j == 0)) * sin(d$k * d$k + 7 * d$j * d$j + d$j * d$k)
fit <- lm(y ~ factor(j) + factor(k), d); own <- tapply(1 - hatvalues(fit), d$j, sum)
ratio <- tapply(resid(fit)^2, d$j, sum) / own / sigma(fit)^2; w <- own / 2

# The allowance for unequal readers. In a crossed study a residual is (J - 2) / (J - 1) its reader's own.
share <- 2 / 3; cv2 <- (sum(w * (ratio - 1)^2) - share * 3) / (sum(w) - sum(w^2) / sum(w)) / share^2
down <- qt(0.975, 3) * sqrt(log(1 + cv2) / 4); up <- down / sqrt(qf(0.25, 3, Inf))
ms <- anova(fit)[c(1, 3), "Mean Sq"]; x <- 2 * ms * c(1 / 30, 29 / 30); n <- c(3, 87)
print(list(answer = sum(x) + c(-sqrt(sum((x * (1 - 1 / qf(0.975, n, Inf)))^2) + (x[2] * (1 - exp(-down)))^2),
                               sqrt(sum((x * (1 / qf(0.025, n, Inf) - 1))^2) + (x[2] * (exp(up) - 1))^2))))
