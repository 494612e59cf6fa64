package io.github.secant4j.autodiff;

import io.github.secant4j.autodiff.CarefulEvaluation.Step;
import io.github.secant4j.autodiff.Pass.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The terms of one shape, evaluated a block at a time by a fixed list of passes. Immutable. */
final class Batch {
    /** Terms in a block. Sixteen registers of this length fill a first-level cache of 32 KB. */
    static final int BLOCK = 256;

    /** A pass whose blocks are registers, and the register that it writes. */
    private record Instruction(Pass pass, int out) {}

    /** The terms' numbers, in the formula's order of adding. */
    final Indices terms;

    /** The slots of the leaves that read the same variables in every term. */
    final int[] uniformLeaves;

    /** The operations of one term, with the root last. */
    final List<Step> steps;

    private final List<Instruction> broadcasts = new ArrayList<>();
    private final List<Instruction> body = new ArrayList<>();
    private final int registers;

    /** Drops the passes whose results nothing reads, and reuses each register after its last read. */
    Batch(List<Pass> passes, Indices terms, int[] uniformLeaves, List<Step> steps) {
        this.steps = steps;
        this.terms = terms;
        this.uniformLeaves = uniformLeaves;
        int[] lastRead = lastReads(passes);
        int[] register = new int[passes.size()];
        IntList free = new IntList();
        int count = 0;
        for (int i = 0; i < passes.size(); i++) {
            Pass pass = passes.get(i);
            if (lastRead[i] < 0 && !pass.kind().isOutput()) {
                continue;
            }
            int[] in = pass.blocks();
            for (int k = 0; k < in.length; k++) {
                int block = in[k];
                if (block >= 0 && lastRead[block] == i && passes.get(block).kind() != Kind.BROADCAST) {
                    lastRead[block] = -1;
                    free.add(register[block]);
                }
                in[k] = block < 0 ? 0 : register[block];
            }
            // A broadcast outlives the block, so it needs a register that no other pass writes.
            boolean broadcast = pass.kind() == Kind.BROADCAST;
            if (!pass.kind().isOutput()) {
                register[i] = broadcast || free.size() == 0 ? count++ : free.removeLast();
            }
            Pass placed = new Pass(pass.kind(), pass.op(), in[0], in[1], in[2], pass.s(), pass.t(), pass.column());
            (broadcast ? broadcasts : body).add(new Instruction(placed, register[i]));
        }
        registers = count;
    }

    int registers() {
        return registers;
    }

    int blockLength() {
        return Math.min(BLOCK, terms.size());
    }

    /** The passes that run for each block. */
    List<Pass> passes() {
        return body.stream().map(Instruction::pass).toList();
    }

    /** Returns the sum of the terms, and adds their derivatives to the gradient and to the tape's adjoints. */
    double run(double[] x, double[] gradient, Workspace work) {
        broadcast(work);
        double sum = 0;
        for (int first = 0; first < terms.size(); first += BLOCK) {
            sum += runBlock(first, Math.min(BLOCK, terms.size() - first), x, gradient, work, null);
        }
        return sum;
    }

    /** As {@link #run}, but hands over each term that would add NaN or infinity, by its place in the batch. */
    double runSound(double[] x, double[] gradient, Workspace work, IntConsumer unsoundTerm) {
        broadcast(work);
        Screen screen = new Screen();
        double sum = 0;
        for (int first = 0; first < terms.size(); first += BLOCK) {
            int count = Math.min(BLOCK, terms.size() - first);
            screen.unsound.clear();
            screen.searching = true;
            runBlock(first, count, x, gradient, work, screen);
            screen.searching = false;
            // A scale that is not finite would spoil even the zeros, but it leaves no term sound.
            if (screen.unsound.cardinality() < count) {
                sum += runBlock(first, count, x, gradient, work, screen);
            }
            for (int k = screen.unsound.nextSetBit(0); k >= 0; k = screen.unsound.nextSetBit(k + 1)) {
                unsoundTerm.accept(first + k);
            }
        }
        return sum;
    }

    private void broadcast(Workspace work) {
        for (Instruction fill : broadcasts) {
            Arrays.fill(work.registers[fill.out], 0, blockLength(), work.values[fill.pass.s()]);
        }
    }

    private double runBlock(
            int first, int count, double[] x, double[] gradient, Workspace work, @Nullable Screen screen) {
        double[][] r = work.registers;
        double[] scalars = work.values;
        double sum = 0;
        for (Instruction instruction : body) {
            Pass pass = instruction.pass;
            Op op = pass.op();
            double[] a = r[pass.a()];
            double[] b = r[pass.b()];
            double[] out = r[instruction.out];
            if (screen != null && pass.kind().isOutput()) {
                if (screen.searching) {
                    screen.search(pass.kind() == Kind.SUM ? 1 : scalars[pass.s()], a, count);
                    continue;
                }
                a = screen.soundPart(a, count);
            }
            switch (pass.kind()) {
                case GATHER -> pass.leaf().gather(op == Op.SHARED ? scalars : x, first, count, out);
                case AFFINE -> Loops.affine(scalars[pass.s()], a, scalars[pass.t()], count, out);
                case COMBINE -> Loops.combine(scalars[pass.s()], a, scalars[pass.t()], b, count, out);
                case FUNCTION -> function(op, a, b, count, out);
                case FIRST_SLOPE -> Loops.firstSlope(op, a, b, r[pass.c()], count, out);
                case SECOND_SLOPE -> Loops.secondSlope(op, a, b, r[pass.c()], count, out);
                case SELECT -> Loops.select(a, b, r[pass.c()], scalars[pass.s()], count, out);
                case MULTIPLY_UNLESS_ZERO -> Loops.multiplyUnlessZero(a, b, count, out);
                case SUM -> sum = Loops.sum(a, 0, count);
                case REDUCE -> work.adjoints[pass.t()] += scalars[pass.s()] * Loops.sum(a, 0, count);
                case SCATTER ->
                    pass.leaf().scatter(scalars[pass.s()], a, first, count, op == Op.SHARED ? work.adjoints : gradient);
                case BROADCAST -> throw new AssertionError(pass);
            }
        }
        return sum;
    }

    private static void function(Op op, double[] a, double[] b, int count, double[] out) {
        switch (op) {
            case MULTIPLY -> Loops.multiply(a, b, count, out);
            case DIVIDE -> Loops.divide(a, b, count, out);
            case SQRT -> Loops.sqrt(a, count, out);
            case EXP -> Loops.exp(a, count, out);
            case LOG -> Loops.log(a, count, out);
            default -> Loops.function(op, a, b, count, out);
        }
    }

    /** For each pass, the last one that reads it on the way to an output, or -1. */
    private static int[] lastReads(List<Pass> passes) {
        int[] lastRead = new int[passes.size()];
        Arrays.fill(lastRead, -1);
        for (int i = passes.size() - 1; i >= 0; i--) {
            if (lastRead[i] >= 0 || passes.get(i).kind().isOutput()) {
                for (int block : passes.get(i).blocks()) {
                    if (block >= 0 && lastRead[block] < 0) {
                        lastRead[block] = i;
                    }
                }
            }
        }
        return lastRead;
    }
}
