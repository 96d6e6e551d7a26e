package org.hingesvm.internal.cli.args;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What one command was given: the values of its options, and its file names. */
public final class Arguments {
    final Command command;
    final Map<Option, List<Value>> values = new HashMap<>();
    final List<String> files = new ArrayList<>();

    @Nullable
    String presetFile;

    Arguments(Command command) {
        this.command = command;
    }

    /** Reads the words after the command's name, and the preset that they name. */
    public static Arguments parse(Command command, List<String> words) throws IOException {
        Arguments arguments = new FlagParser(command, words).parse();
        if (arguments.has(Option.CONFIG)) {
            Presets.fillIn(arguments);
        }
        return arguments;
    }

    void add(Option option, Value value) {
        values.putIfAbsent(option, new ArrayList<>());
        all(option).add(value);
    }

    public boolean has(Option option) {
        return values.containsKey(option);
    }

    /** Every value of an option that may repeat. */
    public List<Value> all(Option option) {
        return values.getOrDefault(option, List.of());
    }

    /** The last value of an option that was given. */
    public Value get(Option option) {
        List<Value> given = Objects.requireNonNull(values.get(option));
        return given.get(given.size() - 1);
    }

    public boolean isOn(Option option) {
        return has(option) && get(option).yes();
    }

    public double number(Option option, double otherwise) {
        return has(option) ? get(option).number() : otherwise;
    }

    public List<String> files() {
        return files;
    }

    /** The file that {@code --config} was found to mean. */
    public @Nullable String presetFile() {
        return presetFile;
    }

    /** Refuses two options that contradict each other. */
    public void requireNotBoth(Option one, Option other) {
        if (has(one) && has(other)) {
            throw new UsageException(one + " and " + other + " cannot be used together", command);
        }
    }
}
