package io.github.secant4j;

/**
 * Ways for a method of the Broyden class to choose η anew in each update, from a = yᵀHy and b = sᵀy. The formulas are
 * for γ = ρ = 1.
 */
public enum EtaRule {
    /** Hoshino's η = b/(a + b). */
    HOSHINO,

    /**
     * The symmetric rank-one update, η = b/(b − a), where it is known to keep H positive definite; otherwise BFGS. A
     * limited-memory method takes it only where b &gt; a.
     */
    SR1
}
