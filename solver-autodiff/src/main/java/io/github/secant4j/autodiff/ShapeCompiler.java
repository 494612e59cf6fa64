package io.github.secant4j.autodiff;

import io.github.secant4j.autodiff.CarefulEvaluation.Step;
import io.github.secant4j.autodiff.Pass.Kind;
import io.github.secant4j.autodiff.Passes.Scaled;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Differentiates a shape once, in reverse mode, into passes that serve all its terms. A block's adjoint is the
 * derivative of the term by that block.
 */
final class ShapeCompiler {
    private final Shape shape;
    private final Tape tape;
    private final Passes passes;

    /** The block that holds each node's value. */
    private final int[] blocks;

    /** The nodes that are not merged with an earlier one. */
    private final BitSet distinct = new BitSet();

    /** The blocks that have a gradient. */
    private final BitSet active = new BitSet();

    /** The blocks that the term depends on other than through a branch. */
    private final BitSet unconditional = new BitSet();

    private final Map<Integer, Scaled> adjoints = new HashMap<>();

    /** The slots of the uniform leaves that read variables. */
    private final IntList uniformLeaves = new IntList();

    ShapeCompiler(Shape shape, Tape tape) {
        this.shape = shape;
        this.tape = tape;
        passes = new Passes(tape);
        blocks = new int[shape.nodes()];
    }

    /** Gives no batch if all terms are the same, as a lone term is, for then they are wholly on the tape. */
    Optional<Batch> compile() {
        shape.terms.finish();
        forward();
        int root = blocks[blocks.length - 1];
        if (passes.isUniform(root)) {
            for (int k = 0; k < shape.terms.size(); k++) {
                tape.addTerm(shape.terms.get(k), passes.slotOf(root));
            }
            return Optional.empty();
        }
        passes.add(Kind.SUM, Op.ADD, root, -1, -1, -1, -1, null);
        List<Step> steps = distinct.stream().mapToObj(this::step).toList();
        if (active.get(root)) {
            adjoints.put(root, passes.unscaled(passes.ones));
            unconditional.set(root);
        }
        for (int node = blocks.length - 1; node >= 0; node--) {
            Scaled adjoint = distinct.get(node) ? adjoints.remove(blocks[node]) : null;
            if (adjoint != null) {
                backward(node, adjoint);
            }
        }
        return Optional.of(new Batch(passes.list, shape.terms, uniformLeaves.toArray(), steps));
    }

    private void forward() {
        Iterator<Column> columns = shape.columns.iterator();
        BitSet seen = new BitSet();
        for (int node = 0; node < blocks.length; node++) {
            Op op = shape.op(node);
            boolean hasGradient;
            if (op.arity == 0) {
                Column column = columns.next();
                column.finish();
                blocks[node] = passes.leaf(op, column);
                hasGradient = op != Op.CONSTANT;
            } else {
                int a = operand(node, 0);
                int b = operand(node, 1);
                int c = operand(node, 2);
                blocks[node] = passes.apply(op, a, b, c);
                hasGradient = op.isDifferentiated() && (active.get(a) || active.get(b) || active.get(c));
            }
            int block = blocks[node];
            if (!seen.get(block)) {
                seen.set(block);
                distinct.set(node);
                active.set(block, hasGradient);
                if (op.arity == 0 && hasGradient && passes.isUniform(block)) {
                    uniformLeaves.add(passes.slotOf(block));
                }
            }
        }
    }

    private Step step(int node) {
        int block = blocks[node];
        if (passes.isUniform(block)) {
            return new Step(block, Op.SHARED, passes.slotOf(block), -1, -1, null);
        }
        Op op = shape.op(node);
        return op.arity == 0
                ? new Step(block, op, -1, -1, -1, passes.list.get(block).leaf())
                : new Step(block, op, operand(node, 0), operand(node, 1), operand(node, 2), null);
    }

    private void backward(int node, Scaled w) {
        int block = blocks[node];
        Op op = shape.op(node);
        boolean always = unconditional.get(block);
        if (passes.isUniform(block)) {
            passes.add(Kind.REDUCE, op, w.block(), -1, -1, w.scale(), passes.slotOf(block), null);
            if (always) {
                tape.markUnconditional(passes.slotOf(block));
            }
        } else if (op.arity == 0) {
            Column column = passes.list.get(block).leaf();
            passes.add(Kind.SCATTER, op, w.block(), -1, -1, w.scale(), -1, column);
            for (int k = 0; always && op == Op.SHARED && k < shape.terms.size(); k++) {
                column.forEachIndex(k, tape::markUnconditional);
            }
        } else {
            for (int k = op == Op.SELECT ? 1 : 0; k < op.arity; k++) {
                int operand = operand(node, k);
                if (active.get(operand)) {
                    adjoints.merge(operand, always ? chainRule(node, k, w) : guardedRule(node, k, w), passes::plus);
                    if (always && op != Op.SELECT) {
                        unconditional.set(operand);
                    }
                }
            }
        }
    }

    /**
     * Both branches are computed for every term. In the one not taken w is 0, and must stay so if a slope is NaN. But w
     * is also 0 at the logarithm of a zero weight in a mixture, whose slope a {@link CarefulEvaluation} must find.
     */
    private Scaled guardedRule(int node, int k, Scaled w) {
        return switch (shape.op(node)) {
            case ADD, SUBTRACT, NEGATE, SELECT, LOG, LOG1P -> chainRule(node, k, w);
            default -> {
                int slope = passes.multiplyOut(chainRule(node, k, passes.unscaled(passes.ones)));
                yield new Scaled(
                        w.scale(),
                        passes.add(Kind.MULTIPLY_UNLESS_ZERO, Op.MULTIPLY, w.block(), slope, -1, -1, -1, null));
            }
        };
    }

    /** w times the node's slope in its operand k. The cheap slopes are spelled out, so that they vectorise. */
    private Scaled chainRule(int node, int k, Scaled w) {
        Op op = shape.op(node);
        int a = operand(node, 0);
        int b = operand(node, 1);
        int y = blocks[node];
        return switch (op) {
            case ADD -> w;
            case SUBTRACT -> k == 0 ? w : passes.negate(w);
            case NEGATE -> passes.negate(w);
            case MULTIPLY -> passes.times(w, k == 0 ? b : a);
            case DIVIDE -> k == 0 ? passes.over(w, b) : passes.negate(passes.times(passes.over(w, b), y));
            case SQUARE -> passes.times(passes.times(w, number(2)), a);
            case RECIPROCAL -> passes.negate(passes.times(passes.times(w, y), y));
            case SQRT -> passes.over(passes.times(w, number(0.5)), y);
            case EXP -> passes.times(w, y);
            case LOG -> passes.over(w, a);
            case SELECT ->
                new Scaled(
                        w.scale(), passes.select(a, k == 1 ? w.block() : number(0), k == 2 ? w.block() : number(0), 0));
            default ->
                passes.times(w, passes.add(k == 0 ? Kind.FIRST_SLOPE : Kind.SECOND_SLOPE, op, a, b, y, -1, -1, null));
        };
    }

    private int number(double value) {
        return passes.broadcast(passes.constant(value));
    }

    private int operand(int node, int k) {
        return blocks[shape.operand(node, k)];
    }
}
