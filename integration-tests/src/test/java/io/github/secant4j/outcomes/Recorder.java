package io.github.secant4j.outcomes;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Result;
import io.github.secant4j.lbfgs.InitialMatrix;
import io.github.secant4j.lbfgs.Lbfgs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;

/** Adds to a release's table the rows that it lacks, by running the library on the class path. */
final class Recorder {
    /** Enough for the longest runs, which are those by values alone. */
    private static final int BUDGET = 50_000;

    private static final int FURTHER_ITERATIONS = 500;

    private Recorder() {}

    public static void main(String[] args) throws IOException {
        System.out.println("Added " + complete(Path.of(args[0]), Catalogue.programs()) + " rows to " + args[0] + ".");
    }

    static int complete(Path table, List<Program> programs) throws IOException {
        if (Files.notExists(table)) {
            Files.writeString(table, Outcome.HEADER + "\n");
        }
        Set<String> kept = KeptOutcomes.read(table).keySet();
        int added = 0;
        for (Program program : programs) {
            for (Solver solver : program.solvers()) {
                if (!kept.contains(Outcome.key(program.name(), solver))) {
                    Files.writeString(table, measure(program, solver).line() + "\n", StandardOpenOption.APPEND);
                    added++;
                }
            }
        }
        return added;
    }

    private static Outcome measure(Program program, Solver solver) {
        Minimizer minimizer = program.minimizer(solver);
        Result first = minimizer
                .withMaxIterations(0)
                .minimize(program.objective(), program.start().get());
        Result end = minimizer
                .withMaxEvaluations(BUDGET)
                .minimize(program.objective(), program.start().get());
        double value = program.valueOf(end);
        double least = end.converged() ? Math.min(value, leastValueBeyond(end, program, solver)) : value;
        return new Outcome(program.name(), solver, end.status(), end.evaluations(), value, first.value(), least);
    }

    /**
     * Goes on with a tolerance of 0, which takes the release's stop out of its own trial. The diagonal matrix gets
     * further where the units are wild.
     */
    private static double leastValueBeyond(Result end, Program program, Solver solver) {
        Minimizer diagonal = Minimizer.of(Lbfgs.classic().withInitialMatrix(InitialMatrix.diagonal()));
        double least = end.value();
        for (Minimizer further :
                List.of(program.minimizer(solver), program.settings().apply(diagonal))) {
            Result result = further.withGradientTolerance(0)
                    .withMaxIterations(FURTHER_ITERATIONS)
                    .minimize(program.objective(), end.x());
            least = program.valueOf(result) < least ? result.value() : least;
        }
        return least;
    }
}
