package io.github.secant4j.internal.secant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LagrangeTest {

    @Property(seed = "1992", tries = 200)
    void givesTheTangentOfAPolynomialPath(@ForAll @IntRange(min = 1, max = 7) int order, @ForAll long seed) {
        Random random = new Random(seed);
        double[] back = new double[order];
        double normaliser = 0;
        for (int j = 0; j < order; j++) {
            back[j] = (j == 0 ? 0 : back[j - 1]) + 0.1 + 0.3 * random.nextDouble();
            normaliser += 1 / back[j];
        }
        double[] polynomial = random.doubles(order + 1, -1, 1).toArray();
        double[] c = new double[order];
        Lagrange.coefficients(back, order, c);

        double r = 0;
        for (int j = 0; j < order; j++) {
            r += c[j] * (valueAt(polynomial, j == 0 ? 0 : -back[j - 1]) - valueAt(polynomial, -back[j]));
        }
        assertThat(normaliser * r).isCloseTo(polynomial[1], within(1e-9));
    }

    @Test
    void unitSpacingGivesThePublishedCoefficients() {
        double[][] published = {{1, -1 / 3.0}, {1, -7 / 11.0, 2 / 11.0}, {1, -23 / 25.0, 13 / 25.0, -3 / 25.0}};
        for (double[] expected : published) {
            double[] c = new double[expected.length];
            Lagrange.coefficients(new double[] {1, 2, 3, 4}, c.length, c);
            assertThat(c).containsExactly(expected, within(1e-15));
        }
    }

    @Property(seed = "2", tries = 50)
    void twoStepsMatchTheClosedFormAtAnyRatio(@ForAll @IntRange(min = -30, max = 8) int exponent) {
        double delta = Math.scalb(1.0, exponent);
        double[] c = new double[2];
        Lagrange.coefficients(new double[] {delta, delta + 1}, 2, c);
        assertThat(-c[1] / Lagrange.twoStep(delta)).isCloseTo(1, within(1e-13));
    }

    private static double valueAt(double[] polynomial, double tau) {
        double value = 0;
        for (int k = polynomial.length - 1; k >= 0; k--) {
            value = value * tau + polynomial[k];
        }
        return value;
    }
}
