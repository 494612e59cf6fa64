package io.github.secant4j.problems;

import io.github.secant4j.Objective;
import java.util.Arrays;
import java.util.Random;

/**
 * 4D-Var on the ring dxᵢ/dt = (xᵢ₊₁ - xᵢ₋₂) xᵢ₋₁ - xᵢ + 8, by Euler's steps. The value is half the sum of the squared
 * departures, each over its deviation, of the first state from a background and of later states from observations of
 * every other variable. The gradient comes from the adjoint model. States far from the attractor overflow.
 */
final class Assimilation implements Objective {
    private static final double STEP = 0.0125;
    private static final int STEPS = 48;
    private static final int STEPS_BETWEEN_OBSERVATIONS = 8;
    private static final int SPIN_UPS = 4;
    private static final double BACKGROUND_NOISE = 0.4;
    private static final double OBSERVATION_NOISE = 0.1;

    /** Each state repeats this many entries at both ends, so that no index wraps. */
    private static final int HALO = 2;

    private final int n;
    private final double[] background;
    private final double[][] observations = new double[STEPS + 1][0];

    /** The states, and then two rows for the adjoint. */
    private final Scratch<double[][]> trajectories;

    private Assimilation(int n, Random random) {
        this.n = n;
        trajectories = new Scratch<>(() -> new double[STEPS + 3][n + 2 * HALO]);
        double[][] truth = trajectories.borrow();
        double[] first = RandomData.gaussian(n, 3, random);
        for (int run = 0; run < SPIN_UPS; run++) {
            forecast(first, truth);
            System.arraycopy(truth[STEPS], HALO, first, 0, n);
        }
        forecast(first, truth);
        background = Arrays.stream(first)
                .map(v -> v + BACKGROUND_NOISE * random.nextGaussian())
                .toArray();
        for (int t = STEPS_BETWEEN_OBSERVATIONS; t <= STEPS; t += STEPS_BETWEEN_OBSERVATIONS) {
            double[] state = truth[t];
            observations[t] = new double[n / 2];
            Arrays.setAll(observations[t], k -> state[HALO + 2 * k] + OBSERVATION_NOISE * random.nextGaussian());
        }
    }

    static Problem problem(int n, long seed) {
        Assimilation cost = new Assimilation(n, new Random(seed));
        return new ProblemBuilder("data-assimilation", n, cost)
                .start(i -> cost.background[i])
                .build();
    }

    @Override
    public double evaluate(double[] x, double[] g) {
        double[][] states = trajectories.borrow();
        forecast(x, states);
        double[] adjoint = states[STEPS + 1];
        double[] earlier = states[STEPS + 2];
        Arrays.fill(adjoint, 0);
        double f = 0;
        for (int t = STEPS; t > 0; t--) {
            f += departures(states[t], observations[t], 2, OBSERVATION_NOISE, adjoint);
            stepBack(states[t - 1], adjoint, earlier);
            double[] spare = adjoint;
            adjoint = earlier;
            earlier = spare;
        }
        f += departures(states[0], background, 1, BACKGROUND_NOISE, adjoint);
        System.arraycopy(adjoint, HALO, g, 0, n);
        trajectories.giveBack(states);
        return f;
    }

    private void forecast(double[] first, double[][] states) {
        System.arraycopy(first, 0, states[0], HALO, n);
        for (int t = 0; t < STEPS; t++) {
            step(states[t], states[t + 1]);
        }
    }

    private void step(double[] x, double[] next) {
        fillHalo(x);
        for (int i = HALO; i < n + HALO; i++) {
            next[i] = x[i] + STEP * ((x[i + 1] - x[i - 2]) * x[i - 1] - x[i] + 8);
        }
    }

    /** Multiplies by the transposed Jacobian of the step from x. */
    private void stepBack(double[] x, double[] later, double[] earlier) {
        fillHalo(later);
        for (int i = HALO; i < n + HALO; i++) {
            double advection = later[i - 1] * x[i - 2] + later[i + 1] * (x[i + 2] - x[i - 1]) - later[i + 2] * x[i + 1];
            earlier[i] = later[i] + STEP * (advection - later[i]);
        }
    }

    private void fillHalo(double[] ring) {
        System.arraycopy(ring, n, ring, 0, HALO);
        System.arraycopy(ring, HALO, ring, n + HALO, HALO);
    }

    private static double departures(double[] state, double[] data, int stride, double deviation, double[] adjoint) {
        double weight = 1 / (deviation * deviation);
        double squares = 0;
        for (int k = 0; k < data.length; k++) {
            double departure = state[HALO + stride * k] - data[k];
            squares += departure * departure;
            adjoint[HALO + stride * k] += weight * departure;
        }
        return weight / 2 * squares;
    }
}
