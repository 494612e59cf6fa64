package io.github.secant4j.autodiff;

import java.util.Arrays;

/** A growing list of ints, which also serves as a stack. */
final class IntList {
    private int[] items = new int[4];
    private int size;

    int size() {
        return size;
    }

    int get(int i) {
        return items[i];
    }

    void set(int i, int item) {
        items[i] = item;
    }

    void add(int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, size + size / 2 + 1);
        }
        items[size++] = item;
    }

    int removeLast() {
        return items[--size];
    }

    void clear() {
        size = 0;
    }

    void trim() {
        items = toArray();
    }

    boolean holds(int[] others) {
        return Arrays.equals(items, 0, size, others, 0, others.length);
    }

    int[] toArray() {
        return Arrays.copyOf(items, size);
    }
}
