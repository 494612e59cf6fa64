package io.github.secant4j.robustness;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.pow;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.Result;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Seeded problems of any size whose stationary points are known. A few variables carry the feature, and the others lie
 * in a bowl. Each is also turned by a reflection, or given other units, so that no coordinate gives the feature away.
 * Plateaus are not turned: one along a combination of variables cannot be told from redundant variables.
 */
enum Family {
    /** δ(z² − 1)², started on its maximum. */
    WELL(Kind.SADDLE, 1, (z, g, size) -> {
        g[0] = 4 * size * z[0] * (z[0] * z[0] - 1);
        return size * pow(z[0] * z[0] - 1, 2);
    }),
    /** (ab − 1)² from zeros, where the Hessian has a zero diagonal. */
    PRODUCT(Kind.SADDLE, 2, (z, g, size) -> product(z, g, size)),
    /** z⁴/4 + z³/3, shifted so that its minimum is 0, and started on its inflection. */
    INFLECTION(Kind.SADDLE, 1, (z, g, size) -> {
        g[0] = size * z[0] * z[0] * (z[0] + 1);
        return size * (pow(z[0], 4) / 4 + pow(z[0], 3) / 3 + 1.0 / 12);
    }),
    /** A Gaussian well, 6 to 60 widths away. */
    FAR_WELL(Kind.PLATEAU, 1, (z, g, size) -> {
        double offset = z[0] - 6 / Math.sqrt(size);
        g[0] = offset * exp(-offset * offset / 2);
        return 1 - exp(-offset * offset / 2);
    }),
    /** tanh²(z − c), 15 to 150 away from c. */
    SATURATED(Kind.PLATEAU, 1, (z, g, size) -> {
        double t = StrictMath.tanh(z[0] + 15 / Math.sqrt(size));
        g[0] = 2 * t * (1 - t * t);
        return t * t;
    }),
    /** The loss of a separable logistic regression. */
    LOGISTIC(Kind.RECEDING, 1, (z, g, size) -> {
        g[0] = -size / (1 + exp(z[0]));
        return size * (Math.max(0, -z[0]) + StrictMath.log1p(exp(-Math.abs(z[0]))));
    }),
    /** √(1 + z²) − z, which falls like 1/z. */
    POWER_LAW(Kind.RECEDING, 1, (z, g, size) -> {
        double root = Math.sqrt(1 + z[0] * z[0]);
        double f = z[0] > 0 ? 1 / (root + z[0]) : root - z[0];
        g[0] = -size * f / root;
        return size * f;
    }),
    /** (ab − 1)² + b², whose valley is a hyperbola. */
    HYPERBOLA(Kind.RECEDING, 2, (z, g, size) -> {
        double f = product(z, g, 1);
        g[1] += 2 * size * z[1];
        return f + size * z[1] * z[1];
    }),
    /** cosh z − 1, started at its minimum of zero. */
    RESTING(Kind.MINIMUM, 1, (z, g, size) -> {
        g[0] = size * StrictMath.sinh(z[0]);
        return size * (StrictMath.cosh(z[0]) - 1);
    }),
    SINGULAR(Kind.MINIMUM, 1, (z, g, size) -> {
        g[0] = 4 * size * pow(z[0] - 1, 3);
        return size * pow(z[0] - 1, 4);
    }),
    /** Only a − b counts, as in a softmax or a free body. */
    SHIFTABLE(Kind.MINIMUM, 2, (z, g, size) -> {
        g[0] = size * StrictMath.sinh(z[0] - z[1] - 1);
        g[1] = -g[0];
        return size * (StrictMath.cosh(z[0] - z[1] - 1) - 1);
    }),
    /** Only ab counts, as in a factorisation. */
    FACTORS(Kind.MINIMUM, 2, (z, g, size) -> product(z, g, size));

    enum Kind {
        SADDLE,
        PLATEAU,
        RECEDING,
        MINIMUM
    }

    /** Writes the first entries of the gradient. The size lies between 0.01 and 1. Its least value is 0. */
    private interface Feature {
        double evaluate(double[] z, double[] g, double size);
    }

    /** A run's result, and whether its point is a minimum. */
    record Trial(Result result, boolean atMinimum) {}

    final Kind kind;
    private final int variables;
    private final Feature feature;

    Family(Kind kind, int variables, Feature feature) {
        this.kind = kind;
        this.variables = variables;
        this.feature = feature;
    }

    private static double product(double[] z, double[] g, double size) {
        double r = z[0] * z[1] - 1;
        g[0] = 2 * size * r * z[1];
        g[1] = 2 * size * r * z[0];
        return size * r * r;
    }

    /** Odd seeds are reflected, and seeds 2 and 3 of every four have units and a height between 1e-3 and 1e3. */
    Trial run(Minimizer minimizer, int n, int seed) {
        SplittableRandom random = new SplittableRandom(1000L * seed + n);
        double size = pow(10, random.nextDouble(-2, 0));
        double[] stiffness = random.doubles(n, 0, 1.5).map(e -> pow(10, e)).toArray();
        double[] centre = random.doubles(n, -2, 2).toArray();
        double[] mirror = random.doubles(n, -1, 1)
                .map(u -> kind == Kind.PLATEAU ? 0 : seed % 2 * u)
                .toArray();
        mirror[0] *= Math.sqrt(n / 3.0);
        double[] units = VerdictPropertiesTest.units(random, n, seed % 4 < 2 ? 1e-300 : 3);
        double height = VerdictPropertiesTest.units(random, 1, seed % 4 < 2 ? 1e-300 : 3)[0];
        Objective plain = (x, g) -> {
            double[] z = reflected(x.clone(), mirror);
            double f = feature.evaluate(z, g, size);
            for (int i = variables; i < n; i++) {
                double root = Math.sqrt(1 + (z[i] - centre[i]) * (z[i] - centre[i]));
                g[i] = stiffness[i] * (z[i] - centre[i]) * (1 + 1 / root);
                f += stiffness[i] * ((z[i] - centre[i]) * (z[i] - centre[i]) / 2 + root - 1);
            }
            reflected(g, mirror);
            return f;
        };
        double[] start = random.doubles(n, 0.2, 2).toArray();
        if (kind == Kind.SADDLE || this == RESTING) {
            Arrays.fill(start, 0, variables, 0);
        }
        Result result = minimizer.minimize(
                VerdictPropertiesTest.inUnits(plain, units, height, 0),
                VerdictPropertiesTest.times(reflected(start, mirror), units));
        return new Trial(result, kind != Kind.RECEDING && result.value() / height < 1e-4 * size);
    }

    /** Householder's reflection, in place. */
    private static double[] reflected(double[] v, double[] mirror) {
        double along = 0;
        double squares = Double.MIN_NORMAL;
        for (int i = 0; i < v.length; i++) {
            along += mirror[i] * v[i];
            squares += mirror[i] * mirror[i];
        }
        for (int i = 0; i < v.length; i++) {
            v[i] -= 2 * along / squares * mirror[i];
        }
        return v;
    }
}
