package io.github.secant4j.broyden;

import static io.github.secant4j.broyden.Dense.dot;
import static io.github.secant4j.broyden.Dense.mix;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.InverseHessian;
import io.github.secant4j.internal.model.Pair;
import io.github.secant4j.internal.model.Step;
import io.github.secant4j.lbfgs.internal.LimitedMemoryConfig;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The models on steps that a smooth, unconstrained run rarely makes. */
class UnusualStepsTest {
    private static final int N = 3;
    private static final Vectors VECTORS = new Vectors(N, 1);
    private static final LimitedMemoryConfig MEMORY = LimitedMemoryConfig.CLASSIC.withMemory(2);
    private static final Parameters ETA = new Parameters(1.3, null, 1, 1);

    private final Random random = new Random(8);

    @Test
    void algorithmThreeLeadsDownhillHoweverTheCurvatureJumps() {
        for (int run = 0; run < 3000; run++) {
            InverseHessian model = new SingleProductModel(VECTORS, MEMORY, ETA);
            double[] g = random.doubles(N, -1, 1).toArray();
            for (int k = 0; k < 6; k++) {
                double[] d = model.direction(g, new double[N]);
                assertThat(dot(d, g)).isNegative();
                // A change nearly at right angles to the step alters H₀ most, and so spoils the approximate Hy.
                double[] across = random.doubles(N, -1, 1).toArray();
                across = mix(1, across, -dot(across, d) / dot(d, d), d);
                double[] y = mix(1, changeAlong(d), Math.sqrt(dot(g, g)) * Math.exp(random.nextGaussian()), across);
                update(model, g, d, y, true);
                g = mix(1, g, 1, y);
            }
        }
    }

    @Test
    void aBentStepGetsTheUpdateOfAlgorithmOne() {
        InverseHessian first = new StepTransformModel(VECTORS, MEMORY, ETA);
        List<InverseHessian> others =
                List.of(new PairTransformModel(VECTORS, MEMORY, ETA), new SingleProductModel(VECTORS, MEMORY, ETA));
        for (int k = 0; k < 6; k++) {
            double[] g = random.doubles(N, -1, 1).toArray();
            double[] s = mix(-1, g, 0.3, random.doubles(N, -1, 1).toArray());
            double[] y = changeAlong(s);
            double[] next = mix(1, g, 1, y);
            update(first, g, s, y, false);
            for (InverseHessian other : others) {
                update(other, g, s, y, false);
                Dense.assertClose(other.direction(next, new double[N]), first.direction(next, new double[N]), 1e-12);
            }
        }
    }

    /** y = As for a new positive definite A of a random size. */
    private double[] changeAlong(double[] s) {
        return Dense.times(Math.exp(random.nextGaussian()), Dense.positiveDefinite(random, N), s);
    }

    private static void update(InverseHessian model, double[] g, double[] s, double[] y, boolean straight) {
        Step step = new Step(new Pair(s.clone(), y.clone(), true), mix(1, g, 1, y));
        step.raw.sy = dot(s, y);
        step.ss = dot(s, s);
        step.yy = dot(y, y);
        step.slopeBefore = dot(g, s);
        step.t = 1;
        step.straight = straight;
        model.update(step, step.raw);
    }
}
