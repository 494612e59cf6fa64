package io.github.secant4j.dense;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.kernel.Vectors;

/** A pair with its product Hy, which is all that an update needs to know of H. */
final class SecantPair implements Stateful {
    static final int VECTORS = 3;

    final double[] s;
    final double[] y;
    final double[] hy;

    /** b = sᵀy. */
    double sy;

    /** The secant rule's ρ. */
    double rho;

    /** The ψ of this step's two-step pair r = s − ψs₋; zero if it has none. */
    double psi;

    /** ‖s‖. */
    double length;

    SecantPair(Vectors vectors) {
        s = vectors.allocate();
        y = vectors.allocate();
        hy = vectors.allocate();
    }

    @Override
    public void transfer(StateIo io) {
        io.vector("s", s);
        io.vector("y", y);
        io.vector("Hy", hy);
        sy = io.number("sy", sy);
        rho = io.number("rho", rho);
        psi = io.number("psi", psi);
        length = io.number("length", length);
    }
}
