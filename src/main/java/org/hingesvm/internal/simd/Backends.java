package org.hingesvm.internal.simd;

import org.slf4j.LoggerFactory;

/** Chooses the back end of the hot loops, once for the JVM, and says why if it is the slower one. */
public final class Backends {
    private static final String VECTOR_MODULE = "jdk.incubator.vector";

    private Backends() {}

    /** The SIMD back end where it works, and the scalar one elsewhere. */
    public static Backend fastest() {
        return Choice.BACKEND;
    }

    public static Backend scalar() {
        return new ScalarBackend();
    }

    private static Backend choose() {
        if (!JvmTraits.hasModule(VECTOR_MODULE)) {
            return fallBack("start Java with --add-modules " + VECTOR_MODULE + " to run several times faster");
        }
        if (!JvmTraits.usesC2()) {
            return fallBack("the Vector API needs HotSpot's C2 compiler, which is off, absent or replaced");
        }
        if (!JvmTraits.hasVectorIntrinsics()) {
            return fallBack("an option of this JVM keeps it from compiling the Vector API");
        }
        if (!JvmTraits.hasFusedMultiplyAdd() || VectorBackend.lanes() < 2) {
            return fallBack("this CPU has no vector multiply-add");
        }
        if (VectorBackend.lanes() == 2 && JvmTraits.isX86()) {
            return fallBack("on x86, C2 does not compile comparisons of 128-bit vectors");
        }
        return new VectorBackend();
    }

    private static Backend fallBack(String reason) {
        LoggerFactory.getLogger(Backends.class).warn("Hinge uses its scalar loops: {}", reason);
        return scalar();
    }

    private static final class Choice {
        static final Backend BACKEND = choose();

        private Choice() {}
    }
}
