package io.github.secant4j.internal.model;

/** A model's wish for gradients at points beside the iterate. The driver serves it before each direction. */
public interface Prober {

    /** Never asks. */
    Prober NONE = new Prober() {
        @Override
        public boolean nextProbe(double[] x, double[] displacement) {
            return false;
        }

        @Override
        public void observe(double[] displacement, double[] gradient, double[] probedGradient) {
            throw new IllegalStateException("No probe was asked for.");
        }

        @Override
        public void discard() {
            throw new IllegalStateException("No probe was asked for.");
        }
    };

    /** Fills in a finite displacement from x and returns true, or returns false to let the iteration go on. */
    boolean nextProbe(double[] x, double[] displacement);

    /**
     * Takes the gradient at x + displacement. The displacement is the one really made: rounded, reversed or shortened
     * where a bound is in the way, and zero for a variable that is held at a bound, unless {@link #movesHeld}. The
     * displacement and the probed gradient may be overwritten.
     */
    void observe(double[] displacement, double[] gradient, double[] probedGradient);

    /** Whether the probe just asked for should also move the variables that are held, inward from their bounds. */
    default boolean movesHeld() {
        return false;
    }

    /** The probe gave a non-finite value or gradient. */
    void discard();
}
