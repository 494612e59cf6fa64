package io.github.secant4j.robustness;

import io.github.secant4j.Objective;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** Small objectives, and ways to spoil them. */
final class Functions {
    /** Rosenbrock's function, chained if there are more than two variables. */
    static final Objective ROSENBROCK = (x, g) -> {
        Arrays.fill(g, 0);
        double f = 0;
        for (int i = 0; i + 1 < x.length; i++) {
            double valley = x[i + 1] - x[i] * x[i];
            f += 100 * valley * valley + (1 - x[i]) * (1 - x[i]);
            g[i] += -400 * valley * x[i] - 2 * (1 - x[i]);
            g[i + 1] += 200 * valley;
        }
        return f;
    };

    /** Two residuals in three variables, whose zeros form a curved valley. */
    static final Objective CURVED_VALLEY = (x, g) -> {
        double p = x[0] * x[0] * x[2] - 4;
        double q = x[1] * x[1] + x[2];
        g[0] = 2 * p * x[0] * x[2];
        g[1] = 2 * q * x[1];
        g[2] = p * x[0] * x[0] + q;
        return (p * p + q * q) / 2;
    };

    private Functions() {}

    /** (−1.2, 1, −1.2, ...). */
    static double[] start(int n) {
        double[] x = new double[n];
        Arrays.setAll(x, i -> i % 2 == 0 ? -1.2 : 1);
        return x;
    }

    static double[] filled(int n, double entry) {
        double[] x = new double[n];
        Arrays.fill(x, entry);
        return x;
    }

    static double maxNorm(double[] v) {
        return Arrays.stream(v).map(Math::abs).max().orElseThrow();
    }

    static Objective scalar(DoubleUnaryOperator value, DoubleUnaryOperator slope) {
        return (x, g) -> {
            g[0] = slope.applyAsDouble(x[0]);
            return value.applyAsDouble(x[0]);
        };
    }

    static Objective withValue(Objective objective, DoubleUnaryOperator change) {
        return (x, g) -> change.applyAsDouble(objective.evaluate(x, g));
    }

    static Objective withGradient(Objective objective, BiConsumer<double[], double[]> change) {
        return (x, g) -> {
            double f = objective.evaluate(x, g);
            change.accept(x, g);
            return f;
        };
    }

    static Objective undefinedWhere(Objective objective, Predicate<double[]> region) {
        return (x, g) -> region.test(x) ? Double.NaN : objective.evaluate(x, g);
    }

    /** height·f(x/width). */
    static Objective scaled(Objective objective, double height, double width) {
        return (x, g) -> {
            double f = objective.evaluate(times(1 / width, x), g);
            Arrays.setAll(g, i -> g[i] * (height / width));
            return height * f;
        };
    }

    static double[] times(double factor, double[] x) {
        return Arrays.stream(x).map(entry -> factor * entry).toArray();
    }

    static ToDoubleFunction<double[]> values(Objective objective) {
        return x -> objective.evaluate(x, new double[x.length]);
    }

    /** A number in (−1, 1) that depends on every bit of x, and on nothing else but the channel. */
    static double noise(double[] x, int channel) {
        long state = channel;
        for (double entry : x) {
            state = new SplittableRandom(state ^ Double.doubleToLongBits(entry)).nextLong();
        }
        return new SplittableRandom(state).nextDouble(-1, 1);
    }
}
