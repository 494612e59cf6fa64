package io.github.secant4j.problems;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Builds the variable groups of common sparsity patterns. */
final class Groups {
    private Groups() {}

    static int[][] diagonal() {
        return new int[0][];
    }

    static int[][] of(int count, IntFunction<int[]> group) {
        int[][] groups = new int[count][];
        Arrays.setAll(groups, group);
        return groups;
    }

    /** Returns the offsets shifted by 0, stride, 2 stride and so on while all stay below n. The last is the largest. */
    static int[][] sliding(int n, int stride, int... offsets) {
        int room = n - 1 - offsets[offsets.length - 1];
        return of(room < 0 ? 0 : room / stride + 1, k -> {
            int[] group = offsets.clone();
            for (int j = 0; j < group.length; j++) {
                group[j] += k * stride;
            }
            return group;
        });
    }

    static int[][] union(int[][]... parts) {
        return Stream.of(parts).flatMap(Arrays::stream).toArray(int[][]::new);
    }
}
