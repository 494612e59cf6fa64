package io.github.secant4j.broyden;

import io.github.secant4j.EtaRule;
import io.github.secant4j.QuasiNewton;
import io.github.secant4j.SecantRule;
import io.github.secant4j.internal.Arguments;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.InverseHessian;
import io.github.secant4j.internal.model.Method;
import io.github.secant4j.lbfgs.InitialMatrix;
import io.github.secant4j.lbfgs.internal.LimitedMemoryConfig;
import io.github.secant4j.lbfgs.internal.initial.InitialMatrixConfig;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The limited-memory Broyden class of Vlček and Lukšan (2008). Each update is rewritten as a BFGS update in transformed
 * vectors, so any η needs no more history than L-BFGS, which is η = 1. An update that the requested η does not allow
 * falls back to BFGS, and is counted in {@link io.github.secant4j.Result#fallbacks()}.
 *
 * <p>Immutable: each {@code with} method returns a changed copy.
 */
public final class LimitedMemoryBroyden extends QuasiNewton {

    /** The three algorithms of Vlček and Lukšan (2008). */
    public enum Variant {
        /** Algorithm 3.1, by Theorem 2.1: two products with H an iteration. It takes any secant rule. */
        STEP_TRANSFORM,

        /** Algorithm 3.2, by Theorem 2.2: two products. It needs a rule that keeps the pair, and cannot do SR1. */
        PAIR_TRANSFORM,

        /** Algorithm 3.3, by Theorem 2.1 and Lemma 3.1: one product. It needs a rule that keeps the pair. */
        SINGLE_PRODUCT
    }

    private final BroydenConfig config;

    private final List<LimitedMemoryBroyden> earlierMeanings;

    private LimitedMemoryBroyden(BroydenConfig config, SecantRule rule, List<LimitedMemoryBroyden> earlierMeanings) {
        super(config, rule, earlierMeanings);
        this.earlierMeanings = earlierMeanings;
        this.config = config;
        Arguments.require(
                rule.keepsPair() || config.variant() == Variant.STEP_TRANSFORM,
                "secantRule",
                rule,
                "keep the pair for " + config.variant() + ", which rests on Bs = -t g; STEP_TRANSFORM takes any rule");
        Arguments.require(
                config.parameters().rule() != EtaRule.SR1 || config.variant() != Variant.PAIR_TRANSFORM,
                "eta",
                EtaRule.SR1,
                "give mu > 0 for PAIR_TRANSFORM, and SR1 has mu = 0; the other variants allow it");
    }

    /** {@return the best defaults we know, which may improve between releases} */
    public static LimitedMemoryBroyden create() {
        return create(Variant.STEP_TRANSFORM);
    }

    /**
     * {@return the best defaults we know for one algorithm, which may improve between releases} Today they are those of
     * {@link #classic} with a memory that suits the number of variables, with {@link InitialMatrix#automatic()}, which
     * calls the objective at probe points, and for {@link Variant#STEP_TRANSFORM} with
     * {@link SecantRule#conjugateCorrection()}.
     *
     * @param variant which algorithm; {@link #create()} takes {@link Variant#STEP_TRANSFORM}
     */
    public static LimitedMemoryBroyden create(Variant variant) {
        // What an earlier release meant stays in the list for good, so that its checkpoints resume.
        LimitedMemoryBroyden first = classic(variant)
                .withInitialMatrix(InitialMatrix.band(10))
                .withSecantRule(
                        variant == Variant.STEP_TRANSFORM ? SecantRule.conjugateCorrection() : SecantRule.standard());
        LimitedMemoryBroyden today = first.withInitialMatrix(InitialMatrix.automatic())
                .withLimitedMemory(LimitedMemoryConfig::withAutomaticMemory);
        return new LimitedMemoryBroyden(today.config, first.secantRule(), List.of(first));
    }

    /**
     * {@return an algorithm as published: 10 pairs, a scalar initial matrix, and η = γ = ρ = 1}
     *
     * @param variant which algorithm
     */
    public static LimitedMemoryBroyden classic(Variant variant) {
        BroydenConfig config =
                new BroydenConfig(Arguments.nonNull("variant", variant), LimitedMemoryConfig.CLASSIC, Parameters.BFGS);
        return new LimitedMemoryBroyden(config, SecantRule.standard(), List.of());
    }

    /**
     * {@return a copy with a constant η}
     *
     * @param eta finite and at least 0, which keeps H positive definite; 0 is DFP and 1, the default, is BFGS
     */
    public LimitedMemoryBroyden withEta(double eta) {
        return withParameters(old -> new Parameters(Arguments.nonNegative("eta", eta), null, old.gamma(), old.rho()));
    }

    /**
     * {@return a copy that chooses η in each iteration}
     *
     * @param rule how; by default η is constant
     */
    public LimitedMemoryBroyden withEta(EtaRule rule) {
        return withParameters(old -> new Parameters(1, Arguments.nonNull("rule", rule), old.gamma(), old.rho()));
    }

    /**
     * {@return a copy that scales H by γ before each update}
     *
     * @param gamma positive and finite; 1 by default
     */
    public LimitedMemoryBroyden withGamma(double gamma) {
        return withParameters(
                old -> new Parameters(old.eta(), old.rule(), Arguments.positive("gamma", gamma), old.rho()));
    }

    /**
     * {@return a copy whose updates satisfy H₊y = ρs} A secant rule's own ρ multiplies this one.
     *
     * @param rho positive and finite; 1 by default
     */
    public LimitedMemoryBroyden withRho(double rho) {
        return withParameters(
                old -> new Parameters(old.eta(), old.rule(), old.gamma(), Arguments.positive("rho", rho)));
    }

    /**
     * {@return a copy that stores this many updates, of two vectors each}
     *
     * @param memory m, at least 1; it then stays fixed. Otherwise {@code classic} has 10, and {@code create} starts
     *     with 10, or up to 140 below 1,000 variables, and grows up to 30 where that helps
     */
    public LimitedMemoryBroyden withMemory(int memory) {
        return withLimitedMemory(old -> old.withMemory(memory));
    }

    /**
     * {@return a copy that stores its updates as floats, or as doubles} Floats halve the history's memory. They save
     * time on large problems with the Vector API, and cost time without it. The point, the gradient and all sums stay
     * double.
     *
     * @param floats false by default
     */
    public LimitedMemoryBroyden withFloatHistory(boolean floats) {
        return withLimitedMemory(old -> old.withFloats(floats));
    }

    /**
     * {@return a copy with this initial matrix}
     *
     * @param matrix {@link InitialMatrix#automatic()} in {@code create}, and {@link InitialMatrix#scalar()}, which
     *     makes no probes, in {@code classic}
     */
    public LimitedMemoryBroyden withInitialMatrix(InitialMatrix matrix) {
        return withLimitedMemory(old -> old.withInitial(InitialMatrixConfig.behind(matrix)));
    }

    /**
     * {@return a copy with this secant rule}
     *
     * @param rule any rule for {@link Variant#STEP_TRANSFORM}, else one that {@linkplain SecantRule#keepsPair() keeps
     *     the pair}; {@link SecantRule#standard()} in {@code classic}
     */
    public LimitedMemoryBroyden withSecantRule(SecantRule rule) {
        return with(UnaryOperator.identity(), old -> Arguments.nonNull("rule", rule));
    }

    private LimitedMemoryBroyden withParameters(UnaryOperator<Parameters> change) {
        return with(
                old -> new BroydenConfig(old.variant(), old.limitedMemory(), change.apply(old.parameters())),
                UnaryOperator.identity());
    }

    private LimitedMemoryBroyden withLimitedMemory(UnaryOperator<LimitedMemoryConfig> change) {
        return with(
                old -> new BroydenConfig(old.variant(), change.apply(old.limitedMemory()), old.parameters()),
                UnaryOperator.identity());
    }

    private LimitedMemoryBroyden with(UnaryOperator<BroydenConfig> ofConfig, UnaryOperator<SecantRule> ofRule) {
        return new LimitedMemoryBroyden(
                ofConfig.apply(config),
                ofRule.apply(secantRule()),
                earlierMeanings.stream()
                        .map(earlier -> earlier.with(ofConfig, ofRule))
                        .toList());
    }

    private record BroydenConfig(Variant variant, LimitedMemoryConfig limitedMemory, Parameters parameters)
            implements Method {
        @Override
        public String identity() {
            return "limited-memory Broyden(" + variant + ", " + parameters.identity() + ", " + limitedMemory.identity()
                    + ")";
        }

        @Override
        public double bytes(int n) {
            return limitedMemory.bytes(n) + (double) Double.BYTES * n;
        }

        @Override
        public String memoryAdvice(int n) {
            return limitedMemory.advice(n);
        }

        @Override
        public InverseHessian newModel(Vectors vectors) {
            return switch (variant) {
                case STEP_TRANSFORM -> new StepTransformModel(vectors, limitedMemory, parameters);
                case PAIR_TRANSFORM -> new PairTransformModel(vectors, limitedMemory, parameters);
                case SINGLE_PRODUCT -> new SingleProductModel(vectors, limitedMemory, parameters);
            };
        }
    }
}
