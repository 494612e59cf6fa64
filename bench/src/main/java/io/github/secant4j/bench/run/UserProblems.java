package io.github.secant4j.bench.run;

import io.github.secant4j.problems.Problem;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Loads users' own problems from {@code --classpath}. The loader lives as long as the command. */
public final class UserProblems {
    private final ClassLoader loader;

    /** The class path is as for {@code java}: directories, jars, and {@code dir/*} for all the jars in a directory. */
    public UserProblems(String classpath) throws IOException {
        List<URL> urls = new ArrayList<>();
        for (String entry : classpath.split(Pattern.quote(File.pathSeparator), -1)) {
            boolean allJars = entry.endsWith("*");
            Path path = Path.of(allJars ? entry.substring(0, entry.length() - 1) : entry);
            boolean exists = allJars ? Files.isDirectory(path) : Files.exists(path);
            UsageException.require(exists, "A --classpath entry", "'" + entry + "'", "exist");
            if (allJars) {
                try (DirectoryStream<Path> jars = Files.newDirectoryStream(path, "*.jar")) {
                    for (Path jar : jars) {
                        urls.add(jar.toUri().toURL());
                    }
                }
            } else {
                urls.add(path.toUri().toURL());
            }
        }
        loader = new URLClassLoader(urls.toArray(URL[]::new), Problem.class.getClassLoader());
    }

    /** An instance of the class with this name, or empty if there is no such class. */
    public Optional<Problem> load(String name) {
        try {
            Class<?> type = Class.forName(name, false, loader);
            if (!Problem.class.isAssignableFrom(type) || Modifier.isAbstract(type.getModifiers())) {
                throw new UsageException(
                        name + " must be a concrete class that implements " + Problem.class.getName() + ".");
            }
            Constructor<? extends Problem> constructor =
                    type.asSubclass(Problem.class).getDeclaredConstructor();
            constructor.setAccessible(true);
            Problem problem = constructor.newInstance();
            return Optional.of(new ForwardingProblem(nameOf(problem), problem));
        } catch (ClassNotFoundException absent) {
            return Optional.empty();
        } catch (NoSuchMethodException missing) {
            throw new UsageException(name + " needs a constructor without arguments.");
        } catch (InvocationTargetException | ExceptionInInitializerError failed) {
            Throwable cause = failed.getCause() == null ? failed : failed.getCause();
            throw new UsageException("Creating " + name + " threw " + Attempt.describe(cause));
        } catch (ReflectiveOperationException | LinkageError unusable) {
            throw new UsageException("Cannot load " + name + ": " + unusable);
        }
    }

    private static String nameOf(Problem problem) {
        String type = problem.getClass().getName();
        try {
            String name = problem.name();
            return name == null || name.isBlank() ? type : name;
        } catch (RuntimeException thrown) {
            throw new UsageException(type + ".name() threw " + Attempt.describe(thrown));
        }
    }
}
