package org.hingesvm.benchmarks.race;

/** A program that does nothing, to time the JVM alone. */
public final class Idle {
    private Idle() {}

    public static void main(String[] arguments) {}
}
