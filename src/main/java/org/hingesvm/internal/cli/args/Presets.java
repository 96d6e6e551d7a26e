package org.hingesvm.internal.cli.args;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import org.hingesvm.FormatException;
import org.hingesvm.internal.io.PresetFiles;

/** Finds the file that {@code --config} names, and takes from it the options that no flag gave. */
final class Presets {
    private static final String SUFFIX = ".conf";

    private Presets() {}

    static void fillIn(Arguments arguments) throws IOException {
        Path file = find(arguments.get(Option.CONFIG).text());
        arguments.presetFile = file.toString();
        Set<Option> flagged = Set.copyOf(arguments.values.keySet());
        boolean scalingIsFlagged = arguments.isOn(Option.SCALE) || arguments.isOn(Option.STANDARDIZE);
        for (PresetFiles.Entry entry : PresetFiles.read(file)) {
            Option option = optionOf(entry, arguments.command, file);
            String value = entry.value();
            if (value == null && !option.isSwitch()) {
                throw new FormatException(
                        file.toString(), entry.line(), "write " + entry.name() + " = " + option.valueLabel);
            }
            boolean otherScalingWins = scalingIsFlagged && (option == Option.SCALE || option == Option.STANDARDIZE);
            if (!flagged.contains(option) && !flagged.contains(otherForm(option)) && !otherScalingWins) {
                String source = file + ":" + entry.line() + ": " + entry.name();
                arguments.add(option, new Value(value == null ? "1" : value, source));
            }
        }
    }

    /** The option that sets the same axis of a search in another way. */
    private static Option otherForm(Option option) {
        return switch (option) {
            case COSTS -> Option.LOG2_COSTS;
            case LOG2_COSTS -> Option.COSTS;
            case GAMMAS -> Option.LOG2_GAMMAS;
            case LOG2_GAMMAS -> Option.GAMMAS;
            default -> option;
        };
    }

    private static Option optionOf(PresetFiles.Entry entry, Command command, Path file) throws FormatException {
        String flag = "--" + entry.name();
        Option option = command.option(flag);
        if (option == null) {
            throw new FormatException(file.toString(), entry.line(), FlagParser.unknown(command, flag));
        }
        if (option == Option.CONFIG || option == Option.HELP) {
            throw new FormatException(file.toString(), entry.line(), "a preset cannot hold " + flag);
        }
        return option;
    }

    /** A preset's bare name wins over a file of that name, which in {@code --config a9a a9a} is the data. */
    private static Path find(String name) throws IOException {
        Path folder = Path.of(System.getProperty("hinge.home", "."), "conf");
        Set<String> presets = presetsIn(folder);
        if (presets.contains(name)) {
            return folder.resolve(name + SUFFIX);
        }
        if (Files.exists(Path.of(name))) {
            return Path.of(name);
        }
        if (name.endsWith(SUFFIX) && presets.contains(name.substring(0, name.length() - SUFFIX.length()))) {
            return folder.resolve(name);
        }
        String known = presets.isEmpty() ? "" : " or preset; the presets are " + String.join(", ", presets);
        throw new NoSuchFileException(name, null, "no such file" + known);
    }

    private static Set<String> presetsIn(Path folder) throws IOException {
        Set<String> names = new TreeSet<>();
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
                for (Path file : files) {
                    String name = String.valueOf(file.getFileName());
                    if (name.endsWith(SUFFIX)) {
                        names.add(name.substring(0, name.length() - SUFFIX.length()));
                    }
                }
            }
        }
        return names;
    }
}
