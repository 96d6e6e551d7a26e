package org.hingesvm.benchmarks;

import org.hingesvm.benchmarks.papers.Papers;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of every measurement. */
@Command(
        name = "bench",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        subcommands = {Papers.class})
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Benchmarks()).execute(arguments));
    }
}
