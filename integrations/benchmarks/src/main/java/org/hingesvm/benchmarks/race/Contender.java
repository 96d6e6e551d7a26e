package org.hingesvm.benchmarks.race;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A command in a race. Ratios are taken against the fastest rival; other peers are only shown. */
record Contender(String name, Role role, List<String> command) {
    enum Role {
        OURS,
        RIVAL,
        SHOWN
    }

    static Contender hinge(String name, String... arguments) {
        return new Contender(name, Role.OURS, List.of(Checkout.LAUNCHER.toString())).with(List.of(arguments));
    }

    /** A peer whose command is split at blanks. */
    static Contender peer(String name, Role role, String command) {
        return new Contender(name, role, List.of(command.trim().split("\\s+", -1)));
    }

    Contender with(List<String> arguments) {
        return new Contender(
                name, role, Stream.concat(command.stream(), arguments.stream()).toList());
    }

    Contender with(Path... files) {
        return with(Stream.of(files).map(Path::toString).toList());
    }
}
