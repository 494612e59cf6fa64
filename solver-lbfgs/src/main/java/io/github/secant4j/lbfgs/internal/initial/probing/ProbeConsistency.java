package io.github.secant4j.lbfgs.internal.initial.probing;

/** What to make of probes that measure the same thing twice. */
public final class ProbeConsistency {
    /**
     * Measurements that differ by less than this part of the diagonal show neither noise nor a wrong structure. Half or
     * twice this changed no count.
     */
    public static final double CLEAN = 1e-3;

    /**
     * Substitution adds errors up along a chain. Beyond this part of the diagonal, entries are measured directly. Half
     * or twice this changed no count.
     */
    public static final double SUBSTITUTABLE = 0.03;

    private ProbeConsistency() {}

    /**
     * One value for Mᵢⱼ and Mⱼᵢ. If they are close their mean cancels the leading error of the differences. If not,
     * something else has leaked into one of them, most likely the larger.
     */
    public static double reconcile(double one, double other) {
        double sum = one + other;
        if (Math.abs(one - other) <= Math.abs(sum) / 4) {
            return sum / 2;
        }
        if ((one > 0) != (other > 0)) {
            return 0;
        }
        return Math.abs(one) < Math.abs(other) ? one : other;
    }
}
