package io.github.secant4j.internal.kernel;

import java.util.Optional;
import java.util.Set;

/**
 * What this JVM's compiler can do with the Vector API. An operation that it cannot compile allocates every vector,
 * which is at least twenty times slower than plain Java.
 */
final class Jit {
    private static final Set<String> X86 = Set.of("amd64", "x86_64", "x86", "i386");

    /** The tier at which HotSpot runs C2. */
    private static final int C2_LEVEL = 4;

    /** SSE's vectors are this wide, so a wider one implies AVX. */
    private static final int SSE_BITS = 128;

    private Jit() {}

    /**
     * Whether hot code reaches C2 with vector support. Where the flags cannot be read, the system properties decide.
     */
    static boolean compilesVectors() {
        String mode = System.getProperty("java.vm.info", "");
        if (!System.getProperty("java.vm.name", "").contains("Server VM")
                || mode.contains("interpreted mode")
                || mode.contains("emulated-client")) {
            return false;
        }
        boolean stopsBelowC2 = flagIs("TieredCompilation", "true")
                && flag("TieredStopAtLevel").map(Integer::parseInt).orElse(C2_LEVEL) < C2_LEVEL;
        return !stopsBelowC2
                && !flagIs("CompilationMode", "quick-only")
                && !flagIs("UseCompiler", "false")
                && !flagIs("UseJVMCICompiler", "true")
                && !flagIs("EnableVectorSupport", "false");
    }

    /** Whether C2 converts between float and double vectors. On x86 that takes AVX, assumed absent unless shown. */
    static boolean convertsFloats(int vectorBits) {
        return vectorBits > SSE_BITS
                || !X86.contains(System.getProperty("os.arch", ""))
                || flag("UseAVX").map(Integer::parseInt).orElse(0) > 0;
    }

    private static boolean flagIs(String name, String value) {
        return flag(name).filter(value::equals).isPresent();
    }

    /** Empty if this JVM lacks the flag or jdk.management. Reflection keeps that module optional. */
    private static Optional<String> flag(String name) {
        try {
            Class<?> beanType = Class.forName("com.sun.management.HotSpotDiagnosticMXBean");
            Object bean = Class.forName("java.lang.management.ManagementFactory")
                    .getMethod("getPlatformMXBean", Class.class)
                    .invoke(null, beanType);
            Object option = beanType.getMethod("getVMOption", String.class).invoke(bean, name);
            return Optional.of((String) option.getClass().getMethod("getValue").invoke(option));
        } catch (ReflectiveOperationException | RuntimeException | LinkageError unreadable) {
            return Optional.empty();
        }
    }
}
