package io.github.secant4j.internal.model;

/** What an update makes true: H₊y = ρs. */
public final class Pair {
    public double[] s;
    public double[] y;

    /** b = sᵀy. */
    public double sy;

    /** The nonquadratic correction ρ. */
    public double rho = 1;

    /**
     * Whether the model may overwrite the two arrays, or keep them and put others of that length in their place. That
     * saves a history two copies. If not, the model only reads them.
     */
    public final boolean disposable;

    public Pair(double[] s, double[] y, boolean disposable) {
        this.s = s;
        this.y = y;
        this.disposable = disposable;
    }
}
