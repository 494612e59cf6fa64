package io.github.secant4j;

import java.util.Optional;

/** An objective with the opposite sign. */
record Negated(Objective original) implements Objective {

    @Override
    public double evaluate(double[] x, double[] gradient) {
        double value = original.evaluate(x, gradient);
        for (int i = 0; i < gradient.length; i++) {
            gradient[i] = -gradient[i];
        }
        return -value;
    }

    @Override
    public Objective negated() {
        return original;
    }

    @Override
    public Optional<String> whyNotFinite(double[] x) {
        return original.whyNotFinite(x);
    }
}
