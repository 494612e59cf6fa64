package io.github.secant4j.lbfgs.internal.initial;

/** A preconditioner whose scale is fitted to the pairs, and is 1 until then. */
abstract class FittedPreconditioner implements Preconditioner {
    /** Zero while there is no fit. */
    double scale;

    @Override
    public final double scale() {
        return isScaled() ? scale : 1;
    }

    @Override
    public final boolean isScaled() {
        return scale > 0;
    }

    @Override
    public final void reset() {
        scale = 0;
    }
}
