package io.github.secant4j.bench.run;

import io.github.secant4j.problems.AlBayatiMetras;
import io.github.secant4j.problems.Applied;
import io.github.secant4j.problems.Constrained;
import io.github.secant4j.problems.FordMoghrabi;
import io.github.secant4j.problems.General;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.Structured;
import io.github.secant4j.problems.Test14;
import io.github.secant4j.problems.ZhangXu;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the built-in problems by collection, name, collection/name, Test 14 number or range of numbers. */
public final class Problems {
    public static final int TEST14_DIMENSION = 1000;
    public static final int SOLID_DIMENSION = 50_000;

    private static final List<String> COLLECTIONS = List.of(
            "test14",
            "general",
            "structured",
            "constrained",
            "test14-box",
            "applied",
            "applied-tuning",
            "applied-held-out",
            "solids",
            "zhang-xu",
            "ford-moghrabi",
            "al-bayati-metras");
    private static final Pattern NUMBERS = Pattern.compile("(\\d{1,9})(?:-(\\d{1,9}))?");

    /** Some collections take a moment to generate their data, so each is built on demand and once. */
    private final Map<String, List<Entry>> built = new HashMap<>();

    private record Entry(String collection, int number, Problem problem) {
        String qualifiedName() {
            return collection + "/" + problem.name();
        }
    }

    private Problems() {}

    public static List<String> collections() {
        return COLLECTIONS;
    }

    /** One collection at its usual sizes. */
    public static List<Problem> collection(String name) {
        return switch (name) {
            case "test14" -> Test14.all(TEST14_DIMENSION);
            case "general" -> General.all();
            case "structured" -> Structured.all();
            case "constrained" -> Constrained.all();
            case "test14-box" -> Constrained.test14InBox(TEST14_DIMENSION);
            case "applied" -> Applied.all();
            case "applied-tuning" -> Applied.tuning();
            case "applied-held-out" -> Applied.heldOut();
            case "solids" ->
                List.of(
                        Structured.shuffledBeam(SOLID_DIMENSION),
                        Structured.shuffledRubberBeam(SOLID_DIMENSION),
                        General.shuffled(plate(SOLID_DIMENSION), 1));
            case "zhang-xu" -> ZhangXu.all();
            case "ford-moghrabi" -> FordMoghrabi.all();
            case "al-bayati-metras" -> AlBayatiMetras.all();
            default -> throw UsageException.unknown("collection", name, COLLECTIONS);
        };
    }

    /** The named problems, once each. Those that have a size get about n variables, if n is given. */
    public static List<Problem> select(List<String> names, OptionalInt n) {
        Problems catalogue = new Problems();
        Map<String, Entry> chosen = new LinkedHashMap<>();
        for (String name : names) {
            for (Entry entry : catalogue.find(Typed.name(name))) {
                // The boxed and the applied problems belong to two collections.
                boolean shared = entry.problem().name().startsWith("boxed-")
                        || entry.collection().startsWith("applied");
                chosen.putIfAbsent(shared ? entry.problem().name() : entry.qualifiedName(), entry);
            }
        }
        List<Problem> problems = new ArrayList<>();
        for (Entry entry : chosen.values()) {
            Problem problem = n.isPresent() ? resized(entry, n.getAsInt()) : entry.problem();
            long namesakes = chosen.values().stream()
                    .filter(other -> other.problem().name().equals(problem.name()))
                    .count();
            problems.add(namesakes > 1 ? new ForwardingProblem(entry.qualifiedName(), problem) : problem);
        }
        return problems;
    }

    private List<Entry> entries(String collection) {
        return built.computeIfAbsent(collection, key -> {
            List<Problem> problems = collection(key);
            return IntStream.range(0, problems.size())
                    .mapToObj(i -> new Entry(key, i + 1, problems.get(i)))
                    .toList();
        });
    }

    private List<Entry> find(String name) {
        if (COLLECTIONS.contains(name)) {
            return entries(name);
        }
        Matcher numbers = NUMBERS.matcher(name);
        if (numbers.matches()) {
            List<Entry> test14 = entries("test14");
            int first = Integer.parseInt(numbers.group(1));
            int last = numbers.group(2) == null ? first : Integer.parseInt(numbers.group(2));
            boolean valid = 1 <= first && first <= last && last <= test14.size();
            UsageException.require(valid, "The Test 14 number", name, "lie from 1 to 22, with a range ascending");
            return test14.subList(first - 1, last);
        }
        List<Entry> matches = new ArrayList<>();
        List<String> valid = new ArrayList<>(COLLECTIONS);
        for (String collection : COLLECTIONS) {
            for (Entry entry : entries(collection)) {
                String known = name.contains("/")
                        ? entry.qualifiedName()
                        : entry.problem().name();
                valid.add(known);
                if (known.equals(name)) {
                    matches.add(entry);
                }
            }
            // Only the small collections, which come last, reuse a name for different problems.
            if (!matches.isEmpty() && COLLECTIONS.indexOf(collection) < COLLECTIONS.indexOf("zhang-xu")) {
                break;
            }
        }
        if (matches.isEmpty()) {
            throw UsageException.unknown("problem", name, valid);
        }
        if (matches.size() > 1) {
            List<String> choices = matches.stream().map(Entry::qualifiedName).toList();
            throw new UsageException("'" + name + "' is ambiguous. Write " + String.join(" or ", choices) + ".");
        }
        return matches;
    }

    private static Problem resized(Entry entry, int n) {
        UsageException.require(n >= 1, "--n", n, "be at least 1");
        try {
            return entry.collection().equals("test14")
                    ? Test14.problem(entry.number(), n)
                    : resized(entry.problem(), n);
        } catch (IllegalArgumentException refused) {
            throw new UsageException(
                    "--n " + n + " does not suit " + entry.problem().name() + ": " + refused.getMessage());
        }
    }

    /** Grids take the nearest square or cube, and data sets keep their shape. */
    private static Problem resized(Problem usual, int n) {
        String name = usual.name();
        int side = (int) Math.round(Math.sqrt(n));
        if (name.startsWith("boxed-")) {
            return Constrained.test14InBox(n).get(test14Number(name.substring("boxed-".length())) - 1);
        }
        return switch (name) {
            case "obstacle" -> Constrained.obstacle(side);
            case "minimal-surface" -> General.minimalSurface(side);
            case "non-negative-least-squares" -> Constrained.nonNegativeLeastSquares((int) (1.25 * n), n);
            case "bratu-2d" -> General.bratu(side);
            case "image-denoising" -> General.denoising(side);
            case "diffusion-3d" -> General.diffusion((int) Math.round(Math.cbrt(n)));
            case "mesh" -> Structured.mesh(n);
            case "power-law-graph" -> Structured.graph(n);
            case "elasticity" -> plate(n);
            case "shuffled-elasticity" -> General.shuffled(plate(n), 1);
            case "shuffled-beam" -> Structured.shuffledBeam(n);
            case "shuffled-rubber-beam" -> Structured.shuffledRubberBeam(n);
            case "wide-band" -> Structured.wideBand(n, 20);
            case "lasso" -> Constrained.lasso(Math.max(1, n / 2), n);
            case "l1-logistic" -> Constrained.l1Logistic((int) (1.5 * n), n - 1);
            case "hanging-cloth" -> Applied.hangingCloth(n);
            case "soft-discs" -> Applied.softDiscs(n);
            case "tv-denoising" -> Applied.tvDenoising(n);
            case "clamped-beam" -> Applied.clampedBeam(n);
            case "pose-graph" -> Applied.poseGraph(n);
            case "text-regression" -> Applied.textRegression(n);
            case "mesh-flattening" -> Applied.meshFlattening(n);
            case "deblurring" -> Applied.deblurring(n);
            case "random-effects" -> Applied.randomEffects(n);
            case "recommender" -> Applied.recommender(n);
            case "data-assimilation" -> Applied.dataAssimilation(n);
            case "inflated-film" -> Applied.inflatedFilm(n);
            default ->
                name.startsWith("shuffled-")
                        ? General.shuffled(Test14.problem(test14Number(name.substring("shuffled-".length())), n), n)
                        : usual;
        };
    }

    private static Problem plate(int n) {
        return Structured.elasticity((int) Math.round(Math.sqrt(n / 2.0)));
    }

    private static int test14Number(String name) {
        return Test14.all(10).stream().map(Problem::name).toList().indexOf(name) + 1;
    }
}
