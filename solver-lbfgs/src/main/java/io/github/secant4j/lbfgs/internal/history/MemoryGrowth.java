package io.github.secant4j.lbfgs.internal.history;

import io.github.secant4j.internal.Text;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.Pair;

/**
 * Lengthens a history while the steps keep returning to directions that it has just forgotten, as they do where a few
 * large eigenvalues stand out. Where the spectrum is even, as on a mesh, more pairs would only cost time.
 *
 * <p>It watches one step u at a time, and sums cos² = (uᵀy)²/(uᵀAu·sᵀy) over the last few pairs (s, y) during which the
 * history holds u, and over the first few after. On a quadratic the first sum is near 0. If both are large, the
 * curvature is changing, and old pairs are no help.
 */
public final class MemoryGrowth implements Stateful {
    /** The cap. An iteration then costs about 2.3 times as much as with 10 pairs. */
    public static final int MAX_MEMORY = 30;

    /** The pairs in each sum, and those by which the history grows. */
    private static final int STRIDE = 5;

    /** A run that ends sooner after its history has filled is not worth a further vector. */
    private static final int FIRST_WAIT = 10;

    /**
     * The second sum was 0.34 to 0.54 on fits that 30 pairs sped up by a fifth or more, and under 0.08 on those that
     * they did not, and on meshes.
     */
    private static final double RETURNING = 0.15;

    /** On packings and a barrier mesh, the second sum was 0.5 to 1.3 times the first, and 30 pairs saved nothing. */
    private static final double MARGIN = 2;

    /** The weight of the newest watch in the sums, one watch being a noisy sample. */
    private static final double SMOOTHING = 0.5;

    /**
     * The further pairs may take this part of what the heap can spare. A structure, which gains more, needs the rest.
     */
    private static final double HEAP_SHARE = 0.25;

    private final History history;
    private final Vectors vectors;
    private final int firstMemory;

    private double[] watched = {};
    private double watchedCurvature;
    private int wait = FIRST_WAIT;

    /** The pairs that have come since the watch began, or 0. */
    private int age;

    private double whileHeld;
    private double afterwards;

    public MemoryGrowth(History history) {
        this.history = history;
        vectors = history.vectors;
        firstMemory = history.recurrences.memory();
    }

    /** Reads a pair before the history takes it. */
    public void observe(Pair pair) {
        int memory = history.recurrences.memory();
        if (memory == history.recurrences.capacity() || history.recurrences.count() < memory - STRIDE) {
            age = 0;
        } else if (wait > 0) {
            wait--;
        } else if (age == 0) {
            watch(pair);
        } else if (age++ > memory - STRIDE) {
            double product = vectors.dot(watched, pair.y);
            double overlap = SMOOTHING * (product / watchedCurvature) * (product / pair.sy);
            whileHeld += age <= memory + 1 ? overlap : 0;
            afterwards += age <= memory + 1 ? 0 : overlap;
            if (age > memory + STRIDE) {
                conclude(Math.min(history.recurrences.capacity(), memory + STRIDE));
            }
        }
    }

    private void watch(Pair pair) {
        if (watched.length > 0
                || tryToAllocate(Double.BYTES * (double) vectors.length(), () -> watched = vectors.allocate())) {
            vectors.copy(pair.s, watched);
            watchedCurvature = pair.sy;
            age = 1;
        }
    }

    private void conclude(int longer) {
        if (afterwards > RETURNING + MARGIN * whileHeld) {
            tryToAllocate(furtherBytes(longer), () -> history.lengthen(longer));
        }
        boolean finite = Double.isFinite(whileHeld + afterwards);
        whileHeld = finite ? (1 - SMOOTHING) * whileHeld : 0;
        afterwards = finite ? (1 - SMOOTHING) * afterwards : 0;
        age = 0;
    }

    private double furtherBytes(int memory) {
        int n = vectors.length();
        return History.bytes(n, memory, history.floats) - History.bytes(n, firstMemory, history.floats);
    }

    private boolean tryToAllocate(double bytes, Runnable allocation) {
        boolean allocated = vectors.resources.tryToAllocate(bytes / HEAP_SHARE, allocation);
        wait = allocated ? 0 : Integer.MAX_VALUE;
        return allocated;
    }

    /** A sentence for the result if the heap has ended the growth, or else nothing. */
    public String shortage() {
        Recurrences recurrences = history.recurrences;
        return wait <= FIRST_WAIT
                ? ""
                : Text.format(
                        " The heap held the memory to %d steps: %d would need %.0f bytes.",
                        recurrences.memory(),
                        recurrences.capacity(),
                        vectors.resources.heapFor(furtherBytes(recurrences.capacity()) / HEAP_SHARE));
    }

    /** It must come before the history's, whose length it restores. */
    @Override
    public void transfer(StateIo io) {
        Recurrences recurrences = history.recurrences;
        if (io.version() < 3 || firstMemory == recurrences.capacity()) {
            return;
        }
        int memory = io.count("memory", recurrences.memory(), recurrences.capacity());
        io.require(memory >= recurrences.memory(), "memory");
        history.lengthen(memory);
        wait = io.count("growthWait", wait);
        age = io.count("watchedAge", age);
        whileHeld = io.number("whileHeld", whileHeld);
        afterwards = io.number("afterwards", afterwards);
        if (age > 0) {
            watched = watched.length > 0 ? watched : vectors.allocate();
            watchedCurvature = io.number("watchedCurvature", watchedCurvature);
            io.vector("watched", watched);
        }
    }
}
