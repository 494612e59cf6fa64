package io.github.secant4j.bench;

import io.github.secant4j.Minimizer;
import io.github.secant4j.bench.papers.PapersCommand;
import io.github.secant4j.bench.run.Attempt;
import io.github.secant4j.bench.run.Typed;
import io.github.secant4j.bench.run.UsageException;
import io.github.secant4j.bench.speed.SpeedCommand;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of {@code bench/run}. */
@Command(
        name = "bench/run",
        description = "Experiments and benchmarks for secant4j.",
        version = "secant4j 0.1.0",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 110,
        subcommands = {
            EtaCommand.class,
            CompareCommand.class,
            SolveCommand.class,
            ListCommand.class,
            PapersCommand.class,
            JmhCommand.class,
            SpeedCommand.class,
        })
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        Locale.setDefault(Locale.ROOT);
        System.exit(commandLine().execute(args));
    }

    /** The whole command line. Commands print through its writers, so that tests can read them. */
    public static CommandLine commandLine() {
        ITypeConverter<Integer> whole = converter(Typed::integer, "a whole number of at most 2,147,483,647");
        return new CommandLine(new Main())
                .registerConverter(Integer.class, whole)
                .registerConverter(int.class, whole)
                .registerConverter(Double.class, converter(Typed::number, "a number"))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setSubcommandsCaseInsensitive(true)
                .setExecutionStrategy(Main::execute)
                .setParameterExceptionHandler((exception, args) -> explain(exception))
                .setExecutionExceptionHandler((exception, command, parsed) -> explain(exception, command));
    }

    private static <T> ITypeConverter<T> converter(Function<String, T> parser, String expected) {
        return text -> {
            try {
                return parser.apply(text);
            } catch (NumberFormatException malformed) {
                throw new TypeConversionException("'" + text + "' is not " + expected);
            }
        };
    }

    /** The kernels, JDK and machine, which every timing depends on. */
    public static String platform() {
        return "Kernels: " + Minimizer.kernels() + ". Java " + System.getProperty("java.version") + " on "
                + System.getProperty("os.arch") + ", " + Runtime.getRuntime().availableProcessors() + " processors.";
    }

    private static int execute(ParseResult parsed) {
        Integer help = CommandLine.executeHelpRequest(parsed);
        if (help != null) {
            return help;
        }
        CommandLine command = parsed.commandSpec().commandLine();
        if (!parsed.hasSubcommand()) {
            command.usage(command.getErr());
            return ExitCode.USAGE;
        }
        command.getOut().println(platform());
        try {
            return new CommandLine.RunLast().execute(parsed);
        } catch (OutOfMemoryError full) {
            command.getErr().println("Error: " + Attempt.describe(full));
            return ExitCode.SOFTWARE;
        }
    }

    private static int explain(ParameterException exception) {
        CommandLine command = exception.getCommandLine();
        PrintWriter err = command.getErr();
        err.println("Error: " + exception.getMessage());
        UnmatchedArgumentException.printSuggestions(exception, err);
        err.println("See " + command.getCommandSpec().qualifiedName() + " --help.");
        return ExitCode.USAGE;
    }

    /** Bad input and a failing disk get one line. Anything else is a bug, and keeps its stack trace. */
    private static int explain(Exception exception, CommandLine command) throws Exception {
        if (exception instanceof UsageException) {
            command.getErr().println("Error: " + exception.getMessage());
            return ExitCode.USAGE;
        }
        if (exception instanceof IOException || exception instanceof UncheckedIOException) {
            command.getErr().println("Error: " + exception);
            return ExitCode.SOFTWARE;
        }
        throw exception;
    }
}
