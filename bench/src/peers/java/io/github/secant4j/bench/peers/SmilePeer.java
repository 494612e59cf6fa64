package io.github.secant4j.bench.peers;

import io.github.secant4j.Objective;
import io.github.secant4j.bench.speed.Peer;
import io.github.secant4j.problems.Problem;
import smile.math.BFGS;
import smile.math.DifferentiableMultivariateFunction;

/** Smile's L-BFGS. It asks for values in its line search, and for a gradient at each point that it accepts. */
final class SmilePeer implements Peer {
    static {
        // Smile stops at a relative step of 4 times this. Its default, 1e-8, ends runs before the gradient test holds.
        System.getProperties().putIfAbsent("smile.bfgs.epsilon", "1e-16");
    }

    @Override
    public void iterate(Problem problem, Objective objective, double[] start, int memory, Observer observer) {
        double[] unwanted = new double[start.length];
        DifferentiableMultivariateFunction function = new DifferentiableMultivariateFunction() {
            @Override
            public double f(double[] x) {
                double value = objective.evaluate(x, unwanted);
                if (Double.isNaN(x[0])) {
                    // A step of NaN stays NaN, and the search would never return.
                    throw new IllegalStateException("its line search took a step of NaN");
                }
                return value;
            }

            @Override
            public double g(double[] x, double[] gradient) {
                double value = objective.evaluate(x, gradient);
                if (!observer.accepted(x, gradient)) {
                    throw new Stop();
                }
                return value;
            }
        };
        BFGS.minimize(function, memory, start, Double.MIN_VALUE, Integer.MAX_VALUE);
    }

    @Override
    public boolean asksTwice() {
        return true;
    }
}
