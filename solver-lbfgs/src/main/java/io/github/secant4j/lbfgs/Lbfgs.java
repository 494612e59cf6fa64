package io.github.secant4j.lbfgs;

import io.github.secant4j.QuasiNewton;
import io.github.secant4j.SecantRule;
import io.github.secant4j.internal.Arguments;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.InverseHessian;
import io.github.secant4j.internal.model.Method;
import io.github.secant4j.lbfgs.internal.LimitedMemoryConfig;
import io.github.secant4j.lbfgs.internal.LimitedMemoryModel;
import io.github.secant4j.lbfgs.internal.initial.InitialMatrixConfig;
import java.util.List;
import java.util.function.UnaryOperator;

/** Limited-memory BFGS. Immutable: each {@code with} method returns a changed copy. */
public final class Lbfgs extends QuasiNewton {
    private final LimitedMemoryConfig limitedMemory;

    private final List<Lbfgs> earlierMeanings;

    private Lbfgs(LimitedMemoryConfig limitedMemory, SecantRule rule, List<Lbfgs> earlierMeanings) {
        super(new LbfgsConfig(limitedMemory), rule, earlierMeanings);
        this.earlierMeanings = earlierMeanings;
        this.limitedMemory = limitedMemory;
    }

    /**
     * {@return the best defaults we know, which may improve between releases} Today they are a memory that suits the
     * number of variables, {@link SecantRule#conjugateCorrection()} and {@link InitialMatrix#automatic()}, which calls
     * the objective at probe points.
     */
    public static Lbfgs create() {
        // What an earlier release meant stays in the list for good, so that its checkpoints resume.
        Lbfgs first =
                classic().withInitialMatrix(InitialMatrix.band(10)).withSecantRule(SecantRule.conjugateCorrection());
        return new Lbfgs(
                first.withInitialMatrix(InitialMatrix.automatic()).limitedMemory.withAutomaticMemory(),
                first.secantRule(),
                List.of(first));
    }

    /**
     * {@return the method of Liu and Nocedal (1989): 10 pairs, a scalar initial matrix and the standard secant rule}
     */
    public static Lbfgs classic() {
        return new Lbfgs(LimitedMemoryConfig.CLASSIC, SecantRule.standard(), List.of());
    }

    /**
     * {@return a copy that stores this many pairs, of two vectors each} Their products take up to 4m² bytes more, as
     * the pairs come. A run whose full history would exceed the heap is refused at its start.
     *
     * @param memory m, at least 1; it then stays fixed. Otherwise {@code classic} has 10, and {@code create} starts
     *     with 10, or up to 140 below 1,000 variables, and grows up to 30 where that helps
     */
    public Lbfgs withMemory(int memory) {
        return with(old -> old.withMemory(memory), UnaryOperator.identity());
    }

    /**
     * {@return a copy that stores its pairs as floats, or as doubles} Floats halve the history's memory. They save time
     * on large problems with the Vector API, and cost time without it. The point, the gradient and all sums stay
     * double.
     *
     * @param floats false by default
     */
    public Lbfgs withFloatHistory(boolean floats) {
        return with(old -> old.withFloats(floats), UnaryOperator.identity());
    }

    /**
     * {@return a copy with this initial matrix}
     *
     * @param matrix {@link InitialMatrix#automatic()} in {@code create}, and {@link InitialMatrix#scalar()}, which
     *     makes no probes, in {@code classic}
     */
    public Lbfgs withInitialMatrix(InitialMatrix matrix) {
        return with(old -> old.withInitial(InitialMatrixConfig.behind(matrix)), UnaryOperator.identity());
    }

    /**
     * {@return a copy with this secant rule}
     *
     * @param rule any rule; {@link SecantRule#standard()} in {@code classic}
     */
    public Lbfgs withSecantRule(SecantRule rule) {
        return with(UnaryOperator.identity(), old -> Arguments.nonNull("rule", rule));
    }

    private Lbfgs with(UnaryOperator<LimitedMemoryConfig> ofMemory, UnaryOperator<SecantRule> ofRule) {
        return new Lbfgs(
                ofMemory.apply(limitedMemory),
                ofRule.apply(secantRule()),
                earlierMeanings.stream()
                        .map(earlier -> earlier.with(ofMemory, ofRule))
                        .toList());
    }

    private record LbfgsConfig(LimitedMemoryConfig limitedMemory) implements Method {
        @Override
        public String identity() {
            return "L-BFGS(" + limitedMemory.identity() + ")";
        }

        @Override
        public double bytes(int n) {
            return limitedMemory.bytes(n);
        }

        @Override
        public String memoryAdvice(int n) {
            return limitedMemory.advice(n);
        }

        @Override
        public InverseHessian newModel(Vectors vectors) {
            return new LimitedMemoryModel(vectors, limitedMemory);
        }
    }
}
