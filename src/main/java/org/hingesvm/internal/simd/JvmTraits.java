package org.hingesvm.internal.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the running JVM can do, read from HotSpot's own flags. Another JVM is taken to have none of it. */
final class JvmTraits {
    private JvmTraits() {}

    static boolean hasModule(String name) {
        return ModuleLayer.boot().findModule(name).isPresent();
    }

    static boolean hasFusedMultiplyAdd() {
        return flag("UseFMA").equals("true");
    }

    static boolean isX86() {
        return !flag("UseAVX").isEmpty();
    }

    /** Whether hot code reaches C2, and neither stays with the interpreter or C1 nor goes to Graal. */
    static boolean usesC2() {
        return flag("UseCompiler").equals("true")
                && (flag("TieredCompilation").equals("false")
                        || flag("TieredStopAtLevel").equals("4"))
                && !flag("CompilationMode").equals("quick-only")
                && !System.getProperty("java.vm.info", "").contains("emulated-client")
                && !flag("UseJVMCICompiler").equals("true")
                // Only a JVM that was built with C2 has this flag.
                && !flag("LoopMaxUnroll").isEmpty();
    }

    /** Whether C2 may turn vector operations into instructions. A flag that is still locked has its default. */
    static boolean hasVectorIntrinsics() {
        for (String needed : List.of("EnableVectorSupport", "EnableVectorReboxing", "Inline", "InlineNatives")) {
            if (flag(needed).equals("false")) {
                return false;
            }
        }
        return !flag("DisableIntrinsic").contains("_Vector")
                && !flag("ControlIntrinsic").contains("-_Vector");
    }

    private static String flag(String name) {
        return hasModule("jdk.management") ? HotSpot.flag(name) : "";
    }

    /** Apart, so that a JVM without the management modules never loads their classes. */
    private static final class HotSpot {
        private static final @Nullable HotSpotDiagnosticMXBean FLAGS = find();

        private HotSpot() {}

        private static @Nullable HotSpotDiagnosticMXBean find() {
            try {
                return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            } catch (IllegalArgumentException | SecurityException absentOrHidden) {
                return null;
            }
        }

        static String flag(String name) {
            try {
                return FLAGS == null ? "" : FLAGS.getVMOption(name).getValue();
            } catch (IllegalArgumentException | SecurityException unknownOrHidden) {
                return "";
            }
        }
    }
}
