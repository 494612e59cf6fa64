package io.github.secant4j.lbfgs;

import io.github.secant4j.QuasiNewton;
import io.github.secant4j.SecantRule;
import io.github.secant4j.internal.Arguments;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.InverseHessian;
import io.github.secant4j.internal.model.Method;
import io.github.secant4j.lbfgs.internal.InitialRecipe;
import io.github.secant4j.lbfgs.internal.LimitedMemoryModel;
import io.github.secant4j.lbfgs.internal.Storage;

/** Limited-memory BFGS. Immutable: each {@code with} method returns a changed copy. */
public final class Lbfgs extends QuasiNewton {
    private final Storage storage;

    private Lbfgs(Storage storage, SecantRule rule) {
        super(new Recipe(storage), rule);
        this.storage = storage;
    }

    /**
     * {@return the best defaults we know, which may improve between releases} Today they are 10 pairs,
     * {@link SecantRule#conjugateCorrection()} and {@link InitialMatrix#band()}, which calls the objective at probe
     * points.
     */
    public static Lbfgs create() {
        return classic().withInitialMatrix(InitialMatrix.band()).withSecantRule(SecantRule.conjugateCorrection());
    }

    /**
     * {@return the method of Liu and Nocedal (1989): 10 pairs, a scalar initial matrix and the standard secant rule}
     */
    public static Lbfgs classic() {
        return new Lbfgs(Storage.CLASSIC, SecantRule.standard());
    }

    /**
     * {@return a copy that stores this many pairs, of two vectors each}
     *
     * @param memory m, at least 1; 10 by default
     */
    public Lbfgs withMemory(int memory) {
        return new Lbfgs(storage.withMemory(memory), secantRule());
    }

    /**
     * {@return a copy that stores its pairs as floats, or as doubles} Floats halve the history's memory. They save time
     * on large problems with the Vector API, and cost time without it. The point, the gradient and all sums stay
     * double.
     *
     * @param floats false by default
     */
    public Lbfgs withFloatHistory(boolean floats) {
        return new Lbfgs(storage.withFloats(floats), secantRule());
    }

    /**
     * {@return a copy with this initial matrix}
     *
     * @param matrix {@link InitialMatrix#band()} in {@code create}, and {@link InitialMatrix#scalar()}, which makes no
     *     probes, in {@code classic}
     */
    public Lbfgs withInitialMatrix(InitialMatrix matrix) {
        return new Lbfgs(storage.withInitial(InitialRecipe.behind(matrix)), secantRule());
    }

    /**
     * {@return a copy with this secant rule}
     *
     * @param rule any rule; {@link SecantRule#standard()} in {@code classic}
     */
    public Lbfgs withSecantRule(SecantRule rule) {
        return new Lbfgs(storage, Arguments.nonNull("rule", rule));
    }

    private record Recipe(Storage storage) implements Method {
        @Override
        public String description() {
            return "L-BFGS(" + storage.description() + ")";
        }

        @Override
        public double bytes(int n) {
            return storage.bytes(n);
        }

        @Override
        public String memoryAdvice() {
            return storage.advice();
        }

        @Override
        public InverseHessian newModel(Vectors vectors) {
            return new LimitedMemoryModel(vectors, storage);
        }
    }
}
