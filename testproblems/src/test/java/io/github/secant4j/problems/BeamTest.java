package io.github.secant4j.problems;

import static io.github.secant4j.problems.ProblemChecks.dot;
import static io.github.secant4j.problems.ProblemChecks.gradient;
import static io.github.secant4j.problems.ProblemChecks.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class BeamTest {
    /**
     * Euler and Bernoulli's tip sinks by q L⁴ / (8 E I), where I = 1/12. Linear elements are too stiff, by a share that
     * falls with the square of their size, so the stiffness of two meshes is extrapolated.
     */
    @Test
    void theTipSinksAsEulerAndBernoulliSay() {
        double coarse = 1 / tipDeflection(720);
        double fine = 1 / tipDeflection(4410);
        double expected = 1.5 * Beam.WEIGHT * Math.pow(Beam.LENGTH, 4);
        assertThat(3 / (4 * fine - coarse) / expected).isCloseTo(1, within(0.04));
    }

    /** Solves by conjugate gradients. */
    private static double tipDeflection(int n) {
        Problem beam = Beam.linear("beam", n, 0.3);
        double[] x = beam.start();
        double[] load = gradient(beam, x);
        double[] residual = load.clone();
        double[] direction = load.clone();
        for (double squares = dot(load, load); squares > 1e-4 * dot(load, load); ) {
            double[] product = gradient(beam, direction);
            Slices.addScaled(-1, load, product, 0);
            double step = -squares / dot(direction, product);
            Slices.addScaled(step, direction, x, 0);
            Slices.addScaled(step, product, residual, 0);
            double ratio = dot(residual, residual) / squares;
            Arrays.setAll(direction, i -> residual[i] + ratio * direction[i]);
            squares *= ratio;
        }
        return -x[2];
    }

    /** Doubling all lengths gives |F|² = 12 and J = 8, and lifts the centre of mass to 1. */
    @Test
    void aSwollenBeamHasTheClosedFormEnergy() {
        Problem beam = Applied.clampedBeam(700);
        double mu = 1 / 2.7;
        double lambda = 0.35 / (1.35 * 0.3);
        double density = mu * (4.5 - Math.log(8)) + lambda * Math.pow(Math.log(8), 2) / 2 + Beam.WEIGHT;
        assertThat(value(beam, Arrays.stream(beam.start()).map(v -> 2 * v).toArray()))
                .isCloseTo(Beam.LENGTH * density, within(1e-11));
    }

    @Test
    void theShuffledBeamDeclaresItsPattern() {
        ProblemChecks.assertPattern(Structured.shuffledBeam(700));
    }
}
