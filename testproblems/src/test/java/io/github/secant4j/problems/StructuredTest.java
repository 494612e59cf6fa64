package io.github.secant4j.problems;

import static io.github.secant4j.problems.ProblemChecks.near;
import static io.github.secant4j.problems.ProblemChecks.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class StructuredTest {
    static final List<Problem> PROBLEMS = Structured.all();
    static final List<Problem> SMALL = List.of(
            Structured.mesh(1),
            Structured.mesh(40),
            Structured.graph(1),
            Structured.graph(30),
            Structured.elasticity(2),
            Structured.elasticity(4),
            Structured.wideBand(3, 5),
            Structured.wideBand(30, 12));

    @ParameterizedTest
    @FieldSource({"PROBLEMS", "SMALL"})
    void derivativesMatchDifferences(Problem problem) {
        ProblemChecks.assertGradient(problem, near(problem.start(), 0.1, 1));
        ProblemChecks.assertConvexIfClaimed(problem);
        ProblemChecks.assertAllocationFree(problem);
        ProblemChecks.assertPattern(problem);
    }

    @Test
    void dataAreSeeded() {
        ProblemChecks.assertNames(PROBLEMS);
        assertThat(Structured.all())
                .zipSatisfy(
                        PROBLEMS,
                        (a, b) ->
                                assertThat(value(a, near(a.start(), 1, 1))).isEqualTo(value(b, near(b.start(), 1, 1))));
    }

    /** With the square's corners among the points, the triangles tile it, and no circumcircle holds a point. */
    @Test
    void theTriangulationIsDelaunay() {
        double[] x = new Random(1).doubles(300, 0.05, 0.95).toArray();
        double[] y = new Random(2).doubles(300, 0.05, 0.95).toArray();
        System.arraycopy(new double[] {0, 1, 0, 1}, 0, x, 0, 4);
        System.arraycopy(new double[] {0, 0, 1, 1}, 0, y, 0, 4);
        int[] corners = Delaunay.triangles(x, y);
        double area = 0;
        for (int t = 0; t < corners.length; t += 3) {
            int a = corners[t];
            double bx = x[corners[t + 1]] - x[a];
            double by = y[corners[t + 1]] - y[a];
            double cx = x[corners[t + 2]] - x[a];
            double cy = y[corners[t + 2]] - y[a];
            double cross = bx * cy - by * cx;
            double centreX = (cy * (bx * bx + by * by) - by * (cx * cx + cy * cy)) / (2 * cross);
            double centreY = (bx * (cx * cx + cy * cy) - cx * (bx * bx + by * by)) / (2 * cross);
            double nearest = IntStream.range(0, x.length)
                    .mapToDouble(i -> Math.hypot(x[i] - x[a] - centreX, y[i] - y[a] - centreY))
                    .min()
                    .orElseThrow();
            assertThat(nearest).isCloseTo(Math.hypot(centreX, centreY), within(1e-9));
            area += cross / 2;
        }
        assertThat(corners).hasSize(3 * (2 * 300 - 6));
        assertThat(area).isCloseTo(1, within(1e-12));
    }

    /** A uniform stretch e has W = 3e²/2 in each of the 4 × 3 cells. */
    @Test
    void aStretchedPlateHasTheClosedFormEnergy() {
        double[] x = new double[32];
        Arrays.setAll(x, i -> i % 2 == 0 ? 0.1 * (i / 2 % 4 + 1) : 0);
        assertThat(value(Structured.elasticity(4), x)).isCloseTo(12 * (0.015 + 0.015 * 0.015), within(1e-14));
    }

    @Test
    void badSizesAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Structured.mesh(0))
                .withMessageContaining("n is 0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Structured.wideBand(1_000_000, 501))
                .withMessageContaining("halfWidth is 501");
    }
}
