package io.github.secant4j.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.Covariance;
import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.Result;
import io.github.secant4j.Status;
import io.github.secant4j.autodiff.Expr;
import io.github.secant4j.autodiff.Formula;
import io.github.secant4j.lbfgs.Lbfgs;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.apache.commons.math3.random.JDKRandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Log-likelihoods as formulas, against Commons Math's distributions maximised by its BOBYQA. */
class LikelihoodFitsTest {
    private static final int ROWS = 120;
    private static final Minimizer MINIMIZER = Minimizer.of(Lbfgs.create());
    private static final NormalDistribution NORMAL = new NormalDistribution();

    private final Random random = new Random(1);
    private final double[] t = random.doubles(ROWS, -2, 2).toArray();
    private final double[] latent =
            Arrays.stream(t).map(u -> 0.3 + 0.8 * u + random.nextGaussian()).toArray();

    private interface Row {
        double logLikelihood(int i, double[] x);
    }

    private static Result assertSameMaximum(
            Formula formula, Row row, double[] start, double firstLower, double firstUpper) {
        double[] lower = new double[start.length];
        double[] upper = new double[start.length];
        Arrays.setAll(lower, i -> i == 0 ? firstLower : -3);
        Arrays.setAll(upper, i -> i == 0 ? firstUpper : 3);
        MultivariateFunction sum = x -> IntStream.range(0, ROWS)
                .mapToDouble(i -> row.logLikelihood(i, x))
                .sum();
        double[] expected = new BOBYQAOptimizer(2 * start.length + 1, 0.1, 1e-9)
                .optimize(
                        new ObjectiveFunction(sum),
                        GoalType.MAXIMIZE,
                        new InitialGuess(start),
                        new SimpleBounds(lower, upper),
                        new MaxEval(5000))
                .getPoint();
        Result fit = MINIMIZER.withBounds(lower, upper).minimize(formula.negated(), start);
        assertThat(fit.converged()).as("%s", fit).isTrue();
        assertThat(fit.x()).containsExactly(expected, within(1e-6));
        assertThat(-fit.value()).isCloseTo(sum.value(expected), within(1e-9));
        double[] errors = Covariance.of(formula.negated())
                .withBounds(lower, upper)
                .at(fit.x())
                .standardErrors();
        Objective byValues = Objective.ofValues(sum::value).negated();
        assertThat(errors[1])
                .isCloseTo(
                        Covariance.of(byValues)
                                .withBounds(lower, upper)
                                .at(fit.x())
                                .standardErrors()[1],
                        within(1e-6));
        return fit;
    }

    @Test
    void probit() {
        Formula formula = Formula.of(2, f -> {
            for (int i = 0; i < ROWS; i++) {
                f.add(f.dot(new double[] {1, t[i]}, 0)
                        .times(Math.signum(latent[i]))
                        .logNormalCdf());
            }
        });
        Row row = (i, x) -> Math.log(NORMAL.cumulativeProbability(Math.signum(latent[i]) * (x[0] + x[1] * t[i])));
        assertSameMaximum(formula, row, new double[2], -3, 3);
    }

    @Test
    void tobit() {
        Formula formula = Formula.of(3, f -> {
            for (int i = 0; i < ROWS; i++) {
                Expr z = f.dot(new double[] {1, t[i]}, 0)
                        .subtractFrom(Math.max(0, latent[i]))
                        .div(f.x(2).exp());
                f.add(
                        latent[i] > 0
                                ? z.square().plus(Math.log(2 * Math.PI)).div(-2).minus(f.x(2))
                                : z.logNormalCdf());
            }
        });
        Row row = (i, x) -> {
            NormalDistribution y = new NormalDistribution(null, x[0] + x[1] * t[i], Math.exp(x[2]));
            return latent[i] > 0 ? y.logDensity(latent[i]) : Math.log(y.cumulativeProbability(0));
        };
        assertSameMaximum(formula, row, new double[3], -3, 3);
    }

    /** With too few zeros, the weight of the extra ones is best on its bound. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void zeroInflatedPoisson(boolean inflated) {
        int[] counts = new int[ROWS];
        JDKRandomGenerator source = new JDKRandomGenerator(2);
        Arrays.setAll(counts, i -> new PoissonDistribution(source, Math.exp(0.5 + 0.4 * t[i]), 1e-12, 1000).sample());
        Arrays.setAll(
                counts, i -> inflated ? counts[i] * Math.min(1, i % 4) : Math.max(i % 30 == 0 ? 0 : 1, counts[i]));
        Formula formula = Formula.of(3, f -> {
            for (int i = 0; i < ROWS; i++) {
                Expr mean = f.dot(new double[] {1, t[i]}, 1).exp();
                Expr poisson = mean.log()
                        .times(counts[i])
                        .minus(mean)
                        .minus(f.constant(counts[i] + 1).logGamma());
                Expr extra = f.x(0).times(counts[i] == 0 ? 1 : 0).log();
                f.add(Expr.logSumExp(extra, f.x(0).negate().log1p().plus(poisson)));
            }
        });
        Row row = (i, x) -> {
            double poisson =
                    new PoissonDistribution(null, Math.exp(x[1] + x[2] * t[i]), 1e-12, 1000).probability(counts[i]);
            return Math.log((counts[i] == 0 ? x[0] : 0) + (1 - x[0]) * poisson);
        };
        Result fit = assertSameMaximum(formula, row, new double[] {0.3, 0, 0}, 0, 0.9);
        assertThat(fit.x()[0] > 0).isEqualTo(inflated);
    }

    @Test
    void aRunThatFailsOnAFormulaNamesTheTermAndTheOperation() {
        Formula formula = Formula.of(2, f -> {
            f.add(f.x(0).square());
            f.add(f.x(1).pow(2.5).plus(f.x(1)));
        });
        Result atStart = MINIMIZER.minimize(formula.negated(), new double[] {1, -2});
        assertThat(atStart.status()).isEqualTo(Status.NON_FINITE_START);
        assertThat(atStart.message()).contains("Term 1 ", "pow(-2.0, 2.5) is NaN");

        Result blocked = MINIMIZER.minimize(formula, new double[] {1, 2});
        assertThat(blocked.status()).isEqualTo(Status.NON_FINITE_VALUES);
        assertThat(blocked.message()).contains("Term 1 ", "pow(-");
    }
}
