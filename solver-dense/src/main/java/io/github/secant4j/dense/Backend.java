package io.github.secant4j.dense;

/**
 * What does a dense method's O(n²) arithmetic. The back ends store the same matrix and differ by rounding only, so a
 * checkpoint from one loads under the other.
 */
public enum Backend {
    /** jblas where the problem is large enough for it to pay and it loads; otherwise Java. The default. */
    AUTOMATIC,

    /** Native BLAS through jblas. Runs on several threads take turns in it, because it is not thread-safe. */
    JBLAS,

    /** Java, on the same kernels as the limited-memory methods. It never loads jblas. */
    JAVA
}
