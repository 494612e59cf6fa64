package io.github.secant4j.bench;

import io.github.secant4j.bench.report.Table;
import io.github.secant4j.bench.run.Methods;
import io.github.secant4j.bench.run.Problems;
import io.github.secant4j.problems.Problem;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "list", description = "Shows the problems and the methods.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ListCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        for (String collection : Problems.collections()) {
            Table table = new Table("#", collection, "n", "traits").alignLeft(1, 3);
            int number = 1;
            for (Problem problem : Problems.collection(collection)) {
                Object shown = collection.equals("test14") ? number++ : "";
                table.add(shown, problem.name(), problem.dimension(), traits(problem));
            }
            out.println();
            out.print(table.text());
        }
        print(out, "method", Methods.descriptions());
        print(out, "parameter", Methods.parameters());
        out.println();
        out.println("Parameters follow a method after colons, as in broyden-3.3:eta=1.3:m=5.");
        out.println("Naming a method of breeze, smile or commons-math downloads that library.");
    }

    private static void print(PrintWriter out, String heading, Map<String, String> meanings) {
        Table table = new Table(heading, "meaning").alignLeft(1);
        meanings.forEach((name, meaning) -> table.add(name, meaning));
        out.println();
        out.print(table.text());
    }

    private static String traits(Problem problem) {
        List<String> traits = new ArrayList<>();
        if (problem.convex()) {
            traits.add("convex");
        }
        problem.variableGroups().ifPresent(groups -> traits.add("pattern"));
        problem.lowerBounds().ifPresent(bounds -> traits.add("bounds"));
        problem.l1Weights().ifPresent(weights -> traits.add("L1"));
        return String.join(", ", traits);
    }
}
