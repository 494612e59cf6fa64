package io.github.secant4j.dense;

import io.github.secant4j.EtaRule;
import io.github.secant4j.QuasiNewton;
import io.github.secant4j.SecantRule;
import io.github.secant4j.internal.Arguments;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The Broyden class on a full inverse Hessian H: about n²/2 doubles and O(n²) time an iteration, so for up to some
 * thousands of variables. H always stays positive definite. An update that would lose that falls back to BFGS, and is
 * counted in {@link io.github.secant4j.Result#fallbacks()}.
 *
 * <p>Immutable: each {@code with} method returns a changed copy. The defaults that they state are {@link #bfgs()}'s.
 */
public final class DenseBroyden extends QuasiNewton {

    /** How H, which starts as I, is scaled before an update. Here a = yᵀHy, b = sᵀy and c = sᵀH⁻¹s. */
    public enum Scaling {
        /** Never. The iterates then depend on the units of f and x. */
        NONE,

        /** By b/a before the first update, which is Shanno and Phua's scaling, and never again. */
        INITIAL,

        /** As {@link #INITIAL}, and later by b/a, up to 1.5, whenever b/a &gt; 1 shows H to be too small. */
        UPWARD,

        /** As {@link #INITIAL}, and then by c/b before every iteration's update. DFP needs it. */
        SIZED
    }

    /** The earlier pairs that extra updates reuse. */
    public enum ExtraPairs {
        /** Those of the two-step rule A1. They interpolate the measured steps, so the rule must keep the pair. */
        MULTISTEP,

        /** Those that the earlier iterations updated with (Al-Baali 1999). */
        RAW
    }

    /** An iteration's O(m²n) work on the pairs has long overtaken its O(n²) by then. */
    private static final int MAX_EXTRA_UPDATES = 1000;

    private final DenseConfig config;

    private final List<DenseBroyden> earlierMeanings;

    private DenseBroyden(DenseConfig config, SecantRule rule, List<DenseBroyden> earlierMeanings) {
        super(config, rule, earlierMeanings);
        this.earlierMeanings = earlierMeanings;
        this.config = config;
        Arguments.require(
                rule.keepsPair() || !config.extras().twoStep(),
                "secantRule",
                rule,
                "keep the pair for extra updates with MULTISTEP pairs, which interpolate the measured steps;"
                        + " RAW pairs, or m = 1, take any rule");
    }

    /**
     * {@return the best defaults we know, which may improve between releases} Today that is EA1 with
     * {@link Scaling#UPWARD}.
     */
    public static DenseBroyden create() {
        // What an earlier release meant stays in the list for good, so that its checkpoints resume.
        DenseBroyden first = extraMultistep().withScaling(Scaling.UPWARD);
        return new DenseBroyden(first.config, first.secantRule(), List.of(first));
    }

    /** {@return BFGS, with {@link Scaling#INITIAL} and the standard secant rule} */
    public static DenseBroyden bfgs() {
        return new DenseBroyden(
                new DenseConfig(Parameters.BFGS, Scaling.INITIAL, ExtraUpdates.NONE, Backend.AUTOMATIC),
                SecantRule.standard(),
                List.of());
    }

    /**
     * {@return DFP, with {@link Scaling#SIZED}} Without that scaling or a nearly exact line search, DFP takes thousands
     * of iterations to repair an H that is too small.
     */
    public static DenseBroyden dfp() {
        return bfgs().withEta(0).withScaling(Scaling.SIZED);
    }

    /** {@return the symmetric rank-one method; see {@link EtaRule#SR1}} */
    public static DenseBroyden sr1() {
        return bfgs().withEta(EtaRule.SR1);
    }

    /** {@return Hoshino's self-dual method} */
    public static DenseBroyden hoshino() {
        return bfgs().withEta(EtaRule.HOSHINO);
    }

    /** {@return EA1: BFGS updates with (s, y), with the previous iteration's A1 pair, and with (s, y) again} */
    public static DenseBroyden extraMultistep() {
        return bfgs().withExtraUpdates(ExtraPairs.MULTISTEP, 2);
    }

    /**
     * {@return a copy with a constant η}
     *
     * @param eta finite; 0 is DFP and 1, the default, is BFGS. A negative η is used only where H is known to stay
     *     positive definite
     */
    public DenseBroyden withEta(double eta) {
        return withParameters(old -> new Parameters(Arguments.finite("eta", eta), null, old.gamma(), old.rho()));
    }

    /**
     * {@return a copy that chooses η in each update}
     *
     * @param rule how; by default η is constant
     */
    public DenseBroyden withEta(EtaRule rule) {
        return withParameters(old -> new Parameters(1, Arguments.nonNull("rule", rule), old.gamma(), old.rho()));
    }

    /**
     * {@return a copy that scales H by γ before each iteration's first update}
     *
     * @param gamma positive and finite; 1 by default
     */
    public DenseBroyden withGamma(double gamma) {
        return withParameters(
                old -> new Parameters(old.eta(), old.rule(), Arguments.positive("gamma", gamma), old.rho()));
    }

    /**
     * {@return a copy whose updates satisfy H₊y = ρs} A secant rule's own ρ multiplies this one.
     *
     * @param rho positive and finite; 1 by default
     */
    public DenseBroyden withRho(double rho) {
        return withParameters(
                old -> new Parameters(old.eta(), old.rule(), old.gamma(), Arguments.positive("rho", rho)));
    }

    /**
     * {@return a copy that fits the size of H to the measured curvature in this way}
     *
     * @param scaling {@link Scaling#INITIAL} by default
     */
    public DenseBroyden withScaling(Scaling scaling) {
        Arguments.nonNull("scaling", scaling);
        return with(old -> new DenseConfig(old.parameters(), scaling, old.extras(), old.backend()));
    }

    /**
     * {@return a copy that follows each update with m more} Those take the pairs of the m − 1 iterations before, oldest
     * first, and then the newest pair again. They need no further pass over the matrix.
     *
     * @param pairs which earlier pairs
     * @param m from 1 to 1000; 1, the default, makes no extra update, and EA1 has 2
     */
    public DenseBroyden withExtraUpdates(ExtraPairs pairs, int m) {
        Arguments.require(m >= 1 && m <= MAX_EXTRA_UPDATES, "m", m, "be from 1 to " + MAX_EXTRA_UPDATES);
        return withExtras(old -> new ExtraUpdates(Arguments.nonNull("pairs", pairs), m, old.gated()));
    }

    /**
     * {@return a copy that makes its extra updates only where H proved too small, or always} With c = sᵀH⁻¹s, the gate
     * lets through at most c/b earlier pairs, and none if c ≤ b.
     *
     * @param gated false by default
     */
    public DenseBroyden withExtraUpdateGate(boolean gated) {
        return withExtras(old -> new ExtraUpdates(old.pairs(), old.m(), gated));
    }

    /**
     * {@return a copy with this secant rule}
     *
     * @param rule any rule, but with {@link ExtraPairs#MULTISTEP} updates one that {@linkplain SecantRule#keepsPair()
     *     keeps the pair}; {@link SecantRule#standard()} by default
     */
    public DenseBroyden withSecantRule(SecantRule rule) {
        return with(UnaryOperator.identity(), old -> Arguments.nonNull("rule", rule));
    }

    /**
     * {@return a copy that runs on this back end}
     *
     * @param backend {@link Backend#AUTOMATIC} by default
     * @throws IllegalStateException if it is {@link Backend#JBLAS} and jblas does not work here
     */
    public DenseBroyden withBackend(Backend backend) {
        if (Arguments.nonNull("backend", backend) == Backend.JBLAS && JblasLoader.FAILURE.isPresent()) {
            throw new IllegalStateException(
                    "backend is JBLAS, but " + JblasLoader.FAILURE.get() + ". AUTOMATIC and JAVA work without it.");
        }
        return with(old -> new DenseConfig(old.parameters(), old.scaling(), old.extras(), backend));
    }

    /**
     * {@return the back end that would run a problem of this size, and why} It loads jblas only if such a run would.
     *
     * @param dimension the number of variables, at least 1
     */
    public BackendChoice backendFor(int dimension) {
        return BackendChoice.of(config.backend(), Arguments.atLeast("dimension", dimension, 1));
    }

    DenseConfig config() {
        return config;
    }

    private DenseBroyden withParameters(UnaryOperator<Parameters> change) {
        return with(old -> new DenseConfig(change.apply(old.parameters()), old.scaling(), old.extras(), old.backend()));
    }

    private DenseBroyden withExtras(UnaryOperator<ExtraUpdates> change) {
        return with(old -> new DenseConfig(old.parameters(), old.scaling(), change.apply(old.extras()), old.backend()));
    }

    private DenseBroyden with(UnaryOperator<DenseConfig> change) {
        return with(change, UnaryOperator.identity());
    }

    private DenseBroyden with(UnaryOperator<DenseConfig> ofConfig, UnaryOperator<SecantRule> ofRule) {
        return new DenseBroyden(
                ofConfig.apply(config),
                ofRule.apply(secantRule()),
                earlierMeanings.stream()
                        .map(earlier -> earlier.with(ofConfig, ofRule))
                        .toList());
    }
}
