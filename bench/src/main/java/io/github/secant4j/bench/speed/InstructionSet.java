package io.github.secant4j.bench.speed;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** The vector instructions that this JVM compiles to. */
final class InstructionSet {
    private InstructionSet() {}

    static String name() {
        String architecture = System.getProperty("os.arch");
        boolean arm = architecture.equals("aarch64");
        try {
            String level = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                    .getVMOption(arm ? "UseSVE" : "UseAVX")
                    .getValue();
            return switch (level) {
                case "0" -> arm ? "NEON" : "SSE";
                case "1" -> arm ? "SVE" : "AVX";
                case "2" -> arm ? "SVE2" : "AVX2";
                default -> arm ? "SVE2" : "AVX-512";
            };
        } catch (IllegalArgumentException noSuchFlag) {
            return architecture;
        }
    }
}
