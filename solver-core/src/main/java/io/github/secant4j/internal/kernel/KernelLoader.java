package io.github.secant4j.internal.kernel;

import java.util.Optional;

/** Chooses the kernels once. It reads the JVM's flags only if the incubator module is present, since that is slow. */
final class KernelLoader {
    static final Kernels ACTIVE = load();

    private KernelLoader() {}

    private static Kernels load() {
        Optional<Module> vectorApi = ModuleLayer.boot().findModule("jdk.incubator.vector");
        if (vectorApi.isEmpty() || "plain".equals(System.getProperty("secant4j.kernels")) || !Jit.compilesVectors()) {
            return new PlainKernels();
        }
        try {
            KernelLoader.class.getModule().addReads(vectorApi.get());
            return new VectorDispatch();
        } catch (LinkageError unusable) {
            // The processor's vectors are too short, or this JDK's incubating API differs.
            return new PlainKernels();
        }
    }
}
