package io.github.secant4j.internal.kernel;

import java.util.Optional;

/** Chooses the kernels once. The vector class is loaded by name, so nothing else links to the incubator module. */
final class KernelLoader {
    static final Kernels ACTIVE = load();

    private KernelLoader() {}

    private static Kernels load() {
        Optional<Module> vectorApi = ModuleLayer.boot().findModule("jdk.incubator.vector");
        if (vectorApi.isEmpty() || "plain".equals(System.getProperty("secant4j.kernels")) || !hasOptimisingCompiler()) {
            return new PlainKernels();
        }
        try {
            KernelLoader.class.getModule().addReads(vectorApi.get());
            return Class.forName(KernelLoader.class.getPackageName() + ".VectorKernels")
                    .asSubclass(Kernels.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError unusable) {
            // The processor's vectors are too short, or this JDK's incubating API differs.
            return new PlainKernels();
        }
    }

    /** Without C2 the Vector API boxes every vector. HotSpot reports both modes that lack it in this property. */
    private static boolean hasOptimisingCompiler() {
        String mode = System.getProperty("java.vm.info", "");
        return !mode.contains("interpreted mode") && !mode.contains("emulated-client");
    }
}
