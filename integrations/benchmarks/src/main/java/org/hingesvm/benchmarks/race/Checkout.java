package org.hingesvm.benchmarks.race;

import java.nio.file.Path;

/** The files of the checkout that is measured, which the system property {@code hinge.home} names. */
final class Checkout {
    private static final Path ROOT =
            Path.of(System.getProperty("hinge.home", ".")).toAbsolutePath().normalize();

    static final Path LAUNCHER = ROOT.resolve("bin/hinge");
    static final Path TINY_DATA = ROOT.resolve("datasets/heart_scale");
    static final Path BENCHMARK_CLASSES = ROOT.resolve("integrations/benchmarks/target/classes");

    private Checkout() {}
}
