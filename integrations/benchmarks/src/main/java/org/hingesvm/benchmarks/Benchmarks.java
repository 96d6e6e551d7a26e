package org.hingesvm.benchmarks;

import org.hingesvm.benchmarks.loops.LoopTimes;
import org.hingesvm.benchmarks.papers.Papers;
import org.hingesvm.benchmarks.race.Growth;
import org.hingesvm.benchmarks.race.Race;
import org.hingesvm.benchmarks.race.WarmRace;
import org.hingesvm.benchmarks.rows.RowTimes;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of every measurement. */
@Command(
        name = "bench",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        subcommands = {Race.class, WarmRace.class, Growth.class, LoopTimes.class, RowTimes.class, Papers.class})
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Benchmarks()).execute(arguments));
    }
}
