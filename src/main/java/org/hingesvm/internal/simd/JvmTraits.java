package org.hingesvm.internal.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** What the running JVM can do, read from HotSpot's own flags. Another JVM is taken to have none of it. */
final class JvmTraits {
    private JvmTraits() {}

    static boolean hasModule(String name) {
        return ModuleLayer.boot().findModule(name).isPresent();
    }

    static boolean hasFusedMultiplyAdd() {
        return flag("UseFMA").equals("true");
    }

    static boolean hasOptimizingCompiler() {
        return flag("UseCompiler").equals("true")
                && (flag("TieredCompilation").equals("false")
                        || flag("TieredStopAtLevel").equals("4"));
    }

    private static String flag(String name) {
        return hasModule("jdk.management") ? HotSpot.flag(name) : "";
    }

    /** Apart, so that a JVM without the management modules never loads their classes. */
    private static final class HotSpot {
        private HotSpot() {}

        static String flag(String name) {
            try {
                HotSpotDiagnosticMXBean flags = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
                return flags == null ? "" : flags.getVMOption(name).getValue();
            } catch (IllegalArgumentException | SecurityException unknownOrHidden) {
                return "";
            }
        }
    }
}
