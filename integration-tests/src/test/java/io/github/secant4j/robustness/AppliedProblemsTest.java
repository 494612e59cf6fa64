package io.github.secant4j.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.Minimizer;
import io.github.secant4j.QuasiNewton;
import io.github.secant4j.Result;
import io.github.secant4j.Run;
import io.github.secant4j.lbfgs.InitialMatrix;
import io.github.secant4j.lbfgs.Lbfgs;
import io.github.secant4j.problems.Applied;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.Structured;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** What the defaults decide on meshes and fits. Their time is the bench's business. */
class AppliedProblemsTest {
    private static Minimizer minimizer(QuasiNewton method) {
        return Minimizer.of(method).withGradientTolerance(0).withRelativeGradientTolerance(1e-6);
    }

    private static Result solve(Minimizer minimizer, Problem problem) {
        Result result = minimizer.minimize(problem, problem.start());
        assertThat(result.converged()).as("%s: %s", problem, result).isTrue();
        return result;
    }

    @Test
    void aShuffledBeamIsSolvedByNodesWhetherItsPatternIsFoundOrDeclared() {
        Problem beam = Structured.shuffledBeam(6000);
        Result found = solve(minimizer(Lbfgs.create()), beam);
        assertThat(found.structure()).contains("3 unknowns a node").contains("multigrid");
        assertThat(found.evaluations()).isLessThan(500);
        // Translations alone take over 400 steps.
        Lbfgs declared = Lbfgs.create()
                .withInitialMatrix(
                        InitialMatrix.partiallySeparable(beam.variableGroups().orElseThrow()));
        Result told = solve(minimizer(declared), beam);
        assertThat(told.structure()).contains("3 unknowns a node").contains("multigrid");
        assertThat(told.iterations()).isLessThan(200);
        assertThat(told.value() / found.value()).isCloseTo(1, within(1e-8));
    }

    @Test
    void aSolidWithFixedNodesResumesBitForBitOnOtherThreads() throws IOException {
        Problem beam = Applied.clampedBeam(5000);
        Minimizer minimizer = minimizer(Lbfgs.create());
        Result unbroken = solve(minimizer.withThreads(1), beam);
        assertThat(unbroken.structure()).contains("3 unknowns a node");
        Run run = minimizer.start(beam.start());
        for (int budget = 30; !run.result().converged(); budget += 30) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            run.saveTo(bytes);
            run = minimizer
                    .withThreads(2)
                    .withMaxEvaluations(budget)
                    .resumeFrom(new ByteArrayInputStream(bytes.toByteArray()), beam.dimension());
            run.minimize(beam);
        }
        assertThat(run.result().x()).isEqualTo(unbroken.x());
    }

    @Test
    void aPackingWhoseContactsKeepChangingIsProbedEverMoreRarely() {
        Problem discs = Applied.softDiscs(6000);
        Result result = minimizer(Lbfgs.create()).withMaxEvaluations(1000).minimize(discs, discs.start());
        assertThat(result.probes()).isBetween(20, 250);
    }

    @Test
    void aCostlyObjectiveGetsTheCompleteFactorAndFewerEvaluations() {
        Problem image = Applied.tvDenoising(12_000);
        Result cheap = solve(minimizer(Lbfgs.create()), image);
        Result costly = solve(minimizer(Lbfgs.create()).withCostlyObjective(true), image);
        assertThat(costly.structure()).contains("a complete Cholesky factor");
        assertThat(cheap.structure()).doesNotContain("a complete Cholesky factor");
        assertThat(costly.evaluations()).isLessThan(cheap.evaluations());
    }

    @Test
    void theDiagonalTakesOverEarlyOnUnequalFrequencies() {
        Problem text = Applied.textRegression(2000);
        Result early = minimizer(Lbfgs.create()).withMaxIterations(30).minimize(text, text.start());
        assertThat(early.structure()).contains("a diagonal");
    }
}
