package io.github.secant4j.autodiff;

import io.github.secant4j.autodiff.Pass.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Builds the passes of one shape. A block is named by the position of the pass that yields it. Equal passes are merged,
 * and whatever is uniform, that is, the same in all terms, goes on the tape.
 */
final class Passes {
    /** A slot on the tape times a block. Keeping them apart lets a later pass do the multiplication for free. */
    record Scaled(int scale, int block) {}

    private record Scalar(Op op, int a, int b, int c) {}

    final List<Pass> list = new ArrayList<>();

    /** The block of ones. */
    final int ones;

    private final Tape tape;
    private final Map<Pass, Integer> positions = new HashMap<>();

    /** The tape's slot for each constant, uniform column and {@link Scalar}. */
    private final Map<Object, Integer> slots = new HashMap<>();

    Passes(Tape tape) {
        this.tape = tape;
        ones = broadcast(constant(1));
    }

    boolean isUniform(int block) {
        return list.get(block).kind() == Kind.BROADCAST;
    }

    int slotOf(int uniformBlock) {
        return list.get(uniformBlock).s();
    }

    int constant(double value) {
        return slots.computeIfAbsent(value, key -> tape.constant(value));
    }

    int broadcast(int slot) {
        return add(Kind.BROADCAST, Op.SHARED, -1, -1, -1, slot, -1, null);
    }

    int leaf(Op op, Column column) {
        if (!column.isUniform()) {
            return add(Kind.GATHER, op, -1, -1, -1, -1, -1, column);
        }
        return broadcast(
                switch (op) {
                    case CONSTANT -> constant(((Column.Constants) column).get(0));
                    case SHARED -> ((Indices) column).get(0);
                    case VARIABLE -> slots.computeIfAbsent(column, key -> tape.variable(((Indices) key).get(0)));
                    default ->
                        slots.computeIfAbsent(
                                column,
                                key -> tape.dot(((Column.Dots) key).rows().get(0)));
                });
    }

    /** The value of an operation. Fusing passes never changes how it is rounded. */
    int apply(Op op, int a, int b, int c) {
        if (isUniform(a) && isUniform(b) && isUniform(c)) {
            return broadcast(scalar(op, slotOf(a), slotOf(b), slotOf(c)));
        }
        return switch (op) {
            case ADD -> sum(factor(a), factor(b));
            case SUBTRACT -> sum(factor(a), negate(factor(b)));
            case NEGATE -> scale(constant(-1), a);
            case MULTIPLY ->
                isUniform(a) ? scale(slotOf(a), b) : isUniform(b) ? scale(slotOf(b), a) : function(op, a, b);
            case SQUARE -> function(Op.MULTIPLY, a, a);
            case RECIPROCAL -> function(Op.DIVIDE, ones, a);
            case SELECT -> select(a, b, c, Double.NaN);
            default -> function(op, a, b);
        };
    }

    int select(int condition, int then, int otherwise, double ifNaN) {
        return add(Kind.SELECT, Op.SELECT, condition, then, otherwise, constant(ifNaN), -1, null);
    }

    int add(Kind kind, Op op, int a, int b, int c, int s, int t, @Nullable Column column) {
        return positions.computeIfAbsent(new Pass(kind, op, a, b, c, s, t, column), pass -> {
            list.add(pass);
            return list.size() - 1;
        });
    }

    Scaled unscaled(int block) {
        return new Scaled(constant(1), block);
    }

    int multiplyOut(Scaled w) {
        return w.block == ones ? broadcast(w.scale) : w.scale == constant(1) ? w.block : scale(w.scale, w.block);
    }

    Scaled negate(Scaled w) {
        return new Scaled(scalar(Op.NEGATE, w.scale, w.scale, w.scale), w.block);
    }

    Scaled plus(Scaled v, Scaled w) {
        return v.block == w.block
                ? new Scaled(scalar(Op.ADD, v.scale, w.scale, v.scale), v.block)
                : unscaled(sum(v, w));
    }

    Scaled times(Scaled w, int block) {
        if (isUniform(block)) {
            return new Scaled(scalar(Op.MULTIPLY, w.scale, slotOf(block), w.scale), w.block);
        }
        return new Scaled(w.scale, w.block == ones ? block : function(Op.MULTIPLY, w.block, block));
    }

    Scaled over(Scaled w, int block) {
        return isUniform(block)
                ? new Scaled(scalar(Op.DIVIDE, w.scale, slotOf(block), w.scale), w.block)
                : new Scaled(w.scale, function(Op.DIVIDE, w.block, block));
    }

    private int scalar(Op op, int a, int b, int c) {
        return slots.computeIfAbsent(new Scalar(op, a, b, c), key -> tape.append(op, a, b, c));
    }

    private int function(Op op, int a, int b) {
        return add(Kind.FUNCTION, op, a, b, -1, -1, -1, null);
    }

    /** Adding −0 changes no number, not even a zero's sign. */
    private int scale(int slot, int block) {
        return add(Kind.AFFINE, Op.ADD, block, -1, -1, slot, constant(-0.0), null);
    }

    /** Undoes {@link #scale} and {@link #broadcast}. */
    private Scaled factor(int block) {
        Pass pass = list.get(block);
        if (pass.kind() == Kind.AFFINE && pass.t() == constant(-0.0)) {
            return new Scaled(pass.s(), pass.a());
        }
        return isUniform(block) ? new Scaled(pass.s(), ones) : unscaled(block);
    }

    private int sum(Scaled v, Scaled w) {
        if (w.block == ones) {
            return add(Kind.AFFINE, Op.ADD, v.block, -1, -1, v.scale, w.scale, null);
        }
        return v.block == ones ? sum(w, v) : add(Kind.COMBINE, Op.ADD, v.block, w.block, -1, v.scale, w.scale, null);
    }
}
