package io.github.secant4j.bench.papers;

import io.github.secant4j.bench.run.Typed;
import io.github.secant4j.bench.run.UsageException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bench/run papers}. */
@Command(name = "papers", description = "Reruns the dense methods' papers, and prints our figures beside theirs.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class PapersCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "PART",
            description = "ford-moghrabi, extra-updates, zhang-xu, al-bayati-metras, or defaults for the library's"
                    + " own settings on the same problems. Default: all.")
    private List<String> names = List.of();

    @Override
    public void run() {
        Map<String, Consumer<PrintWriter>> parts = new LinkedHashMap<>();
        parts.put("ford-moghrabi", MultistepPaper::print);
        parts.put("extra-updates", ExtraUpdatePaper::print);
        parts.put("zhang-xu", FunctionValuePaper::print);
        parts.put("al-bayati-metras", ImplicitPaper::print);
        parts.put("defaults", LibraryDefaults::print);
        List<String> chosen = names.stream().map(Typed::name).toList();
        for (String name : chosen) {
            if (!parts.containsKey(name)) {
                throw UsageException.unknown("part", name, parts.keySet());
            }
        }
        PrintWriter out = spec.commandLine().getOut();
        parts.forEach((name, part) -> {
            if (chosen.isEmpty() || chosen.contains(name)) {
                out.println();
                part.accept(out);
                out.flush();
            }
        });
    }
}
