package io.github.secant4j;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The driver with a scripted model, on a quadratic whose steps can be worked out by hand. */
class DriverTest {
    /** The Hessian is diag(1, 2), so H = I/4 multiplies x by (3/4, 1/2) in each unit step. */
    private static final Objective BOWL = (x, g) -> {
        g[0] = x[0];
        g[1] = 2 * x[1];
        return x[0] * x[0] / 2 + x[1] * x[1];
    };

    private static final double[] START = {4, 4};

    private final ScriptedModel model = new ScriptedModel(0.25);

    @Test
    void takesUnitStepsAndHandsTheirPairsToTheModel() {
        Result result = model.minimizer().withMaxIterations(2).minimize(BOWL, START);

        assertThat(result.status()).isEqualTo(Status.ITERATION_LIMIT);
        assertThat(result.x()).containsExactly(2.25, 1);
        assertThat(result.evaluations()).isEqualTo(3);
        assertThat(model.updates).hasSize(2).allMatch(ScriptedModel.Update::straight);
        assertThat(model.updates.get(1).s()).containsExactly(-0.75, -1);
        assertThat(model.updates.get(1).y()).containsExactly(-0.75, -2);
    }

    @Test
    void convergesAtTheFirstIterateWithinTheTolerance() {
        Result result = model.minimizer().minimize(BOWL, START);

        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.iterations()).isEqualTo((int) Math.ceil(Math.log(1e-8 / 4) / Math.log(0.75)));
    }

    @Test
    void replacesAnUphillDirectionBySteepestDescentAndResetsTheModel() {
        model.scale = -0.25;
        Result result = model.minimizer().minimize(BOWL, START);

        assertThat(result.converged()).isTrue();
        assertThat(result.restarts()).isOne();
        assertThat(model.resets).isOne();
        assertThat(model.updates.get(0).straight()).isFalse();
    }

    @Test
    void servesAndCountsProbesWithoutMovingTheIterate() {
        model.probesWanted = 2;
        Result result = model.minimizer().withMaxIterations(1).minimize(BOWL, START);

        assertThat(result.x()).containsExactly(3, 2);
        assertThat(result.probes()).isEqualTo(2);
        assertThat(result.evaluations()).isEqualTo(4);
        assertThat(model.probedChanges).containsExactly(new double[] {0.125, 0.25}, new double[] {0.125, 0.25});
    }

    @Test
    void discardsAProbeOutsideTheDomain() {
        model.probesWanted = 1;
        Result result = model.minimizer().minimize((x, g) -> x[0] > 4 ? Double.NaN : BOWL.evaluate(x, g), START);

        assertThat(result.converged()).isTrue();
        assertThat(model.discarded).isOne();
        assertThat(model.probedChanges).isEmpty();
    }

    @Test
    void marksOnlyTheStepThatMeetsABoundAsBent() {
        model.minimizer()
                .withBounds(new double[] {-9, 1.5}, new double[] {9, 9})
                .withMaxIterations(3)
                .minimize(BOWL, START);

        assertThat(model.updates).extracting(ScriptedModel.Update::straight).containsExactly(true, false, true);
        assertThat(model.updates.get(1).s()).containsExactly(-0.75, -0.5);
    }

    @Test
    void returnsTheLowestTrialOfASearchThatIsCutShort() {
        // The step is too short for the curvature condition, so the search goes on.
        model.scale = 1.0 / 1024;
        Result result = model.minimizer().withMaxEvaluations(2).minimize(BOWL, START);

        assertThat(result.iterations()).isZero();
        assertThat(result.x()).containsExactly(4 - 4.0 / 1024, 4 - 8.0 / 1024);
        assertThat(result.value()).isEqualTo(BOWL.evaluate(result.x(), new double[2]));
    }

    @Test
    void goesOnFromACheckpointWithTheSavedModel(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("run");
        model.minimizer().withMaxIterations(1).withCheckpoints(file, 1).minimize(BOWL, START);

        Result resumed = new ScriptedModel(7)
                .minimizer()
                .withMaxIterations(2)
                .resume(file, 2)
                .minimize(BOWL);

        assertThat(resumed.x()).containsExactly(2.25, 1);
        assertThat(resumed.evaluations()).isEqualTo(3);
    }
}
