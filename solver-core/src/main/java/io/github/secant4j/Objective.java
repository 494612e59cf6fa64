package io.github.secant4j;

/** A smooth function to minimise, with its gradient. */
@FunctionalInterface
public interface Objective {

    /**
     * Evaluates the function and its gradient. Calls come one at a time, on the thread that runs the minimisation.
     *
     * <p>Both arrays are reused after the call: do not keep them, but copy what you need. Changing {@code x} is
     * harmless. Outside the function's domain return NaN or positive infinity, and the search backs off.
     *
     * @param x the point; every entry is finite
     * @param gradient receives the gradient. It does not arrive zeroed: assign every entry
     * @return the value at {@code x}
     */
    double evaluate(double[] x, double[] gradient);
}
