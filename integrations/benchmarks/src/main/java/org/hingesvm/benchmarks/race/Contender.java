package org.hingesvm.benchmarks.race;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A command in a race. Ratios are taken against the fastest rival; other peers are only shown.
 *
 * @param solver the named solver that the race gave it, or empty
 */
record Contender(String name, Role role, List<String> command, String solver) {
    enum Role {
        OURS,
        RIVAL,
        SHOWN
    }

    Contender(String name, Role role, List<String> command) {
        this(name, role, command, "");
    }

    static Contender hinge(String name, String... arguments) {
        return new Contender(name, Role.OURS, List.of(Checkout.LAUNCHER.toString())).with(List.of(arguments));
    }

    /** A peer whose command is split at blanks. */
    static Contender peer(String name, Role role, String command) {
        return new Contender(name, role, List.of(command.trim().split("\\s+", -1)));
    }

    /** Whether this is some version of {@code hinge train} whose solver is still open. */
    boolean takesSolver() {
        return command.size() > 1
                && Path.of(command.get(0)).endsWith("hinge")
                && command.get(1).equals("train")
                && command.stream().noneMatch(argument -> argument.startsWith("--solver"));
    }

    Contender withSolver(String named) {
        return new Contender(name + " " + named, role, command, named).with(List.of("--solver", named));
    }

    /** Another Hinge is a rival solver by solver, and any other trainer is a rival to all. */
    boolean isRivalOf(Contender other) {
        boolean isHinge = takesSolver() || !solver.isEmpty();
        return role == Role.RIVAL && (!isHinge || solver.equals(other.solver));
    }

    Contender with(List<String> arguments) {
        return new Contender(
                name, role, Stream.concat(command.stream(), arguments.stream()).toList(), solver);
    }

    Contender with(Path... files) {
        return with(Stream.of(files).map(Path::toString).toList());
    }
}
