package io.github.secant4j.internal.checkpoint;

import java.util.ArrayDeque;
import java.util.Queue;

/** Copies state between two objects of one configuration, with no buffer of the vectors' size. */
public final class StateCopy implements StateIo {
    private final Queue<Object> fields = new ArrayDeque<>();
    private boolean replaying;

    private StateCopy() {}

    public static void copy(Stateful source, Stateful target) {
        StateCopy io = new StateCopy();
        source.transfer(io);
        io.replaying = true;
        target.transfer(io);
    }

    private Object pass(Object field) {
        if (replaying) {
            return fields.remove();
        }
        fields.add(field);
        return field;
    }

    @Override
    public double number(String name, double value) {
        return (Double) pass(value);
    }

    @Override
    public int count(String name, int value, int max) {
        return (Integer) pass(value);
    }

    @Override
    public void vector(String name, double[] values) {
        System.arraycopy((double[]) pass(values), 0, values, 0, values.length);
    }

    @Override
    public void vector(String name, float[] values) {
        System.arraycopy((float[]) pass(values), 0, values, 0, values.length);
    }

    @Override
    public int[] indices(String name, int[] values, int max) {
        return (int[]) pass(values);
    }
}
