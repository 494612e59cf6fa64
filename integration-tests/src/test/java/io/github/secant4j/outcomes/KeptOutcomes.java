package io.github.secant4j.outcomes;

import io.github.secant4j.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds the library on the class path to a folder of tables: one for each release, and the list of exempt rows. */
final class KeptOutcomes {
    static final String EXEMPT = "exempt.csv";

    /** A run is cut off at this many times its largest allowance. The excess is for runs that end lower. */
    private static final int PATIENCE = 2;

    /** The rows by release, and then by {@link Outcome#key()}. */
    private final Map<String, Map<String, Outcome>> tables = new TreeMap<>();

    /** As "release,program,method". */
    private final Set<String> exempt = new HashSet<>();

    KeptOutcomes(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(path -> !path.endsWith(EXEMPT)).toList()) {
                tables.put(file.getFileName().toString().replace(".csv", ""), read(file));
            }
        }
        for (String line : rows(folder.resolve(EXEMPT))) {
            String[] cells = line.split(",", 4);
            if (cells.length < 4 || cells[3].isBlank()) {
                throw new IllegalArgumentException("An exempt row needs its reason: " + line);
            }
            exempt.add(String.join(",", cells[0], cells[1], cells[2]));
        }
    }

    /** Takes the folder, and optionally a regular expression to find in the programs' names. Prints the faults. */
    public static void main(String[] args) throws IOException {
        Pattern wanted = Pattern.compile(args.length > 1 ? args[1] : "");
        List<Program> programs = Catalogue.programs().stream()
                .filter(program -> wanted.matcher(program.name()).find())
                .toList();
        List<String> faults = new KeptOutcomes(Path.of(args[0])).faults(programs);
        faults.forEach(System.out::println);
        System.out.println(faults.size() + " faults in " + programs.size() + " programs.");
        System.exit(faults.isEmpty() ? 0 : 1);
    }

    static Map<String, Outcome> read(Path table) throws IOException {
        return rows(table).stream().map(Outcome::parse).collect(Collectors.toMap(Outcome::key, row -> row));
    }

    private static List<String> rows(Path file) throws IOException {
        return Files.readAllLines(file).stream().skip(1).toList();
    }

    Map<String, Map<String, Outcome>> tables() {
        return tables;
    }

    /** A line for each row that does not hold. */
    List<String> faults(List<Program> programs) {
        List<String> faults = new ArrayList<>();
        for (Program program : programs) {
            program.solvers().forEach(solver -> check(program, solver, faults));
        }
        return faults;
    }

    private void check(Program program, Solver solver, List<String> faults) {
        String key = Outcome.key(program.name(), solver);
        Map<String, Outcome> binding = new TreeMap<>();
        tables.forEach((release, table) -> {
            Outcome kept = table.get(key);
            if (kept == null) {
                faults.add(release + "," + key + " is missing: run .ci/record-outcomes " + release);
            } else if (kept.rightlyConverged() && !exempt.contains(release + "," + key)) {
                binding.put(release + "," + key, kept);
            }
        });
        Optional<Integer> allowance =
                binding.values().stream().map(Outcome::allowedEvaluations).max(Integer::compare);
        if (allowance.isEmpty()) {
            return;
        }
        try {
            Result result = program.minimizer(solver)
                    .withMaxEvaluations(PATIENCE * allowance.get())
                    .minimize(program.objective(), program.start().get());
            double value = program.valueOf(result);
            binding.forEach((row, kept) -> kept.shortfallOf(result.status(), result.evaluations(), value)
                    .ifPresent(fault -> faults.add(row + " " + fault)));
        } catch (RuntimeException thrown) {
            faults.add(key + " throws " + thrown);
        }
    }
}
