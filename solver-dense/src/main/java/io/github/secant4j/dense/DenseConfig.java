package io.github.secant4j.dense;

import io.github.secant4j.dense.DenseBroyden.Scaling;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.InverseHessian;
import io.github.secant4j.internal.model.Method;

/** Everything that configures a dense model. */
record DenseConfig(Parameters parameters, Scaling scaling, ExtraUpdates extras, Backend backend) implements Method {

    /** The back end is left out, so that a checkpoint loads under either. */
    @Override
    public String identity() {
        return "dense Broyden(" + parameters.identity() + ", scaling = " + scaling + ", " + extras.identity() + ")";
    }

    @Override
    public double bytes(int n) {
        return DeferredMatrix.bytes(n) + Double.BYTES * (DenseModel.VECTORS + RecentSecants.vectorCount(extras)) * n;
    }

    @Override
    public String memoryAdvice(int n) {
        return "A dense method stores n*n/2 numbers: use a limited-memory method (Lbfgs or LimitedMemoryBroyden), or"
                + " raise -Xmx.";
    }

    @Override
    public InverseHessian newModel(Vectors vectors) {
        return new DenseModel(vectors, this);
    }
}
