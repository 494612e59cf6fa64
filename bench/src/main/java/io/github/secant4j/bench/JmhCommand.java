package io.github.secant4j.bench;

import io.github.secant4j.bench.jmh.FormulaBenchmark;
import io.github.secant4j.bench.run.UsageException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.concurrent.Callable;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.NoBenchmarksException;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "jmh",
        description = "Runs the JMH benchmarks. Every argument goes to JMH: -l lists them, and -h shows its options.",
        preprocessor = JmhCommand.PassThrough.class)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class JmhCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    private final List<String> arguments = new ArrayList<>();

    /** Takes the arguments before picocli can read any, -h among them, as its own. */
    static final class PassThrough implements IParameterPreprocessor {
        @Override
        public boolean preprocess(Stack<String> rest, CommandSpec command, ArgSpec unused, Map<String, Object> info) {
            JmhCommand jmh = (JmhCommand) command.userObject();
            while (!rest.isEmpty()) {
                String argument = rest.pop();
                jmh.arguments.add(argument.equals("--help") ? "-h" : argument);
            }
            return false;
        }
    }

    @Override
    public Integer call() throws IOException {
        String[] args = arguments.toArray(String[]::new);
        try {
            CommandLineOptions options = new CommandLineOptions(args);
            if (options.shouldHelp()
                    || options.shouldList()
                    || options.shouldListWithParams()
                    || options.shouldListProfilers()
                    || options.shouldListResultFormats()) {
                org.openjdk.jmh.Main.main(args);
                return ExitCode.OK;
            }
            Collection<RunResult> results = new Runner(options).run();
            FormulaBenchmark.ratios(results).forEach(spec.commandLine().getOut()::println);
            // JMH itself reports success even if every benchmark failed.
            return results.isEmpty() ? ExitCode.SOFTWARE : ExitCode.OK;
        } catch (CommandLineOptionException malformed) {
            throw new UsageException(malformed.getMessage() + ". See bench/run jmh -h.");
        } catch (NoBenchmarksException none) {
            throw new UsageException("No benchmark matches. See bench/run jmh -l.");
        } catch (RunnerException failed) {
            spec.commandLine().getErr().println("Error: " + failed.getMessage());
            return ExitCode.SOFTWARE;
        }
    }
}
