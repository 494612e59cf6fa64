package io.github.secant4j.bench.run;

import io.github.secant4j.EtaRule;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/** The {@code key=value} pairs after a method's name. It notes which keys were asked for, to refuse the others. */
public final class Parameters {
    private final Map<String, String> values = new LinkedHashMap<>();
    private final Set<String> asked = new TreeSet<>();
    private final Map<String, String> defaults;

    Parameters(List<String> pairs) {
        this(pairs, Map.of());
    }

    /** A default that the method never asks for is no mistake. */
    Parameters(List<String> pairs, Map<String, String> defaults) {
        this.defaults = defaults;
        for (String pair : pairs) {
            int split = pair.indexOf('=');
            UsageException.require(split > 0, "A parameter", "'" + pair + "'", "have the form key=value");
            String key = Typed.name(pair.substring(0, split));
            if (values.put(key, pair.substring(split + 1)) != null) {
                throw new UsageException("The parameter " + key + " is given twice.");
            }
        }
    }

    public synchronized Optional<String> text(String key) {
        asked.add(key);
        return Optional.ofNullable(values.getOrDefault(key, defaults.get(key)));
    }

    public Optional<Integer> integer(String key) {
        return parsed(key, Typed::integer, "a whole number");
    }

    public Optional<Double> number(String key) {
        return parsed(key, Double::valueOf, "a number");
    }

    public Optional<Boolean> flag(String key) {
        return choice(key, Map.of("true", true, "false", false));
    }

    public <T> Optional<T> choice(String key, Map<String, T> choices) {
        return text(key)
                .map(name -> Optional.ofNullable(choices.get(Typed.name(name)))
                        .orElseThrow(() -> UsageException.unknown(key, name, new TreeSet<>(choices.keySet()))));
    }

    /** Reads a value with a parser that throws {@link NumberFormatException} at text that is not {@code expected}. */
    public <T> Optional<T> parsed(String key, Function<String, T> parser, String expected) {
        return text(key).map(text -> {
            try {
                return parser.apply(text);
            } catch (NumberFormatException malformed) {
                throw new UsageException(key + " is '" + text + "', but must be " + expected + ".");
            }
        });
    }

    synchronized void requireAllAsked(String method) {
        for (String key : values.keySet()) {
            if (!asked.contains(key)) {
                String takes = asked.isEmpty() ? "none" : String.join(", ", asked);
                throw new UsageException(method + " has no parameter '" + key + "'. It takes " + takes + ".");
            }
        }
    }

    /** Applies the parameter eta, a constant or the name of a rule, if it is given. */
    <T> Optional<T> eta(DoubleFunction<T> constant, Function<EtaRule, T> rule) {
        return parsed(
                "eta",
                text -> switch (Typed.name(text)) {
                    case "hoshino" -> rule.apply(EtaRule.HOSHINO);
                    case "sr1" -> rule.apply(EtaRule.SR1);
                    default -> constant.apply(Double.parseDouble(text));
                },
                "a number, hoshino or sr1");
    }
}
