package io.github.secant4j.autodiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.dfp.Dfp;
import org.apache.commons.math3.dfp.DfpField;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;

/** The normal distribution against Commons Math, and against other series than its own in 60 digits. */
class NormalTest {
    private static final DfpField FIELD = new DfpField(60);
    private static final Dfp ROOT_TWO_PI = FIELD.getPi().multiply(2).sqrt();
    private static final double TOLERANCE = 1e-15;

    private static Dfp exactly(double z) {
        return FIELD.newDfp(new BigDecimal(z, new MathContext(55)).toString());
    }

    /** Φ(−t)/φ(t): below 10 from Φ(t) − ½ = φ(t)·Σ t²ᵏ⁺¹/(2k + 1)!!, and beyond from the asymptotic series. */
    private static Dfp tailOverDensity(Dfp t) {
        boolean near = t.toDouble() < 10;
        Dfp square = t.multiply(t);
        Dfp term = near ? t : t.reciprocal();
        Dfp sum = term;
        for (int k = 1; k < (near ? 250 : 45); k++) {
            term = near
                    ? term.multiply(square).divide(2 * k + 1)
                    : term.divide(square).multiply(1 - 2 * k);
            sum = sum.add(term);
        }
        return near ? density(t).multiply(2).reciprocal().subtract(sum) : sum;
    }

    private static Dfp density(Dfp z) {
        return z.multiply(z).divide(2).negate().exp().divide(ROOT_TWO_PI);
    }

    private static void check(UnaryOperator<Expr> function, double z, double value, double slope, double tolerance) {
        double[] gradient = new double[1];
        double actual = Formula.of(1, f -> f.add(function.apply(f.x(0)))).evaluate(new double[] {z}, gradient);
        assertThat(actual).as("value at %s", z).isCloseTo(value, within(tolerance * Math.abs(value)));
        assertThat(gradient[0]).as("slope at %s", z).isCloseTo(slope, within(tolerance * Math.abs(slope)));
    }

    private static double rounded(Dfp number) {
        return Double.parseDouble(number.toString());
    }

    @Test
    void bothTailsKeepTheirRelativeAccuracyUntilTheyUnderflow() {
        SplittableRandom random = new SplittableRandom(1);
        for (int k = 0; k < 150; k++) {
            double t = k < 20 ? k / 2.0 : random.nextDouble(k % 2 == 0 ? 9 : 37);
            Dfp density = density(exactly(t));
            Dfp tail = tailOverDensity(exactly(t)).multiply(density);
            Dfp bulk = tail.negate().add(1);
            check(Expr::normalCdf, -t, rounded(tail), rounded(density), TOLERANCE);
            check(Expr::normalCdf, t, rounded(bulk), rounded(density), TOLERANCE);
            check(Expr::logNormalCdf, -t, rounded(tail.log()), rounded(density.divide(tail)), TOLERANCE);
            Dfp logBulk = t < 10 ? bulk.log() : tail.negate();
            check(Expr::logNormalCdf, t, rounded(logBulk), rounded(density.divide(bulk)), TOLERANCE);
        }
    }

    @Test
    void theLogarithmGoesOnWhereTheTailHasUnderflowed() {
        for (double t = 38; t < 1e154; t *= t < 1e4 ? 1.7 : 1e7) {
            Dfp ratio = tailOverDensity(exactly(t));
            Dfp log = ratio.divide(ROOT_TWO_PI).log().subtract(exactly(t).pow(2).divide(2));
            check(Expr::logNormalCdf, -t, rounded(log), rounded(ratio.reciprocal()), TOLERANCE);
            check(Expr::logNormalCdf, t + 1, 0, 0, 0);
            check(Expr::normalCdf, -t - 1, 0, 0, 0);
        }
    }

    @Test
    void erfAgreesWithCommonsMath() {
        for (double x = 1e-150; x < 25; x *= x < 0.01 ? 1e4 : 1.05) {
            double slope = rounded(density(exactly(x).multiply(FIELD.getSqr2()))
                    .multiply(FIELD.getSqr2().multiply(2)));
            // Commons Math loses log x ulps near zero, and the slope loses x² ulps.
            double tolerance = 5 * TOLERANCE * (1 + Math.abs(Math.log(x)) + x * x);
            check(Expr::erf, x, Erf.erf(x), slope, tolerance);
            check(Expr::erf, -x, Erf.erf(-x), slope, tolerance);
        }
    }
}
