package org.hingesvm.internal.cli.args;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Sorts a command's words into options and file names. LIBSVM's grammar is its own ({@code -w-1 5}, {@code -h 0}), and
 * picocli is slow to load, so picocli only lays out the help and the completion script.
 */
final class FlagParser {
    private final Command command;
    private final Deque<String> words;
    private final Arguments arguments;

    FlagParser(Command command, List<String> words) {
        this.command = command;
        this.words = new ArrayDeque<>(words);
        arguments = new Arguments(command);
    }

    Arguments parse() {
        while (!words.isEmpty()) {
            String word = words.remove();
            if (word.equals("--")) {
                arguments.files.addAll(words);
                words.clear();
            } else if (word.length() < 2 || word.charAt(0) != '-') {
                arguments.files.add(word);
            } else if (word.startsWith("-w") && command.options().contains(Option.CLASS_WEIGHT)) {
                readClassWeight(word);
            } else {
                readOption(word);
            }
        }
        requireFiles();
        return arguments;
    }

    private void readClassWeight(String flag) {
        if (flag.equals("-w")) {
            throw new UsageException("-w needs its class right after it, as in -w1 5 or -w-1 5", command);
        }
        arguments.add(Option.CLASS_WEIGHT, new Value(flag.substring(2) + "=" + next(flag, "a factor"), flag));
    }

    private void readOption(String word) {
        int equals = word.indexOf('=');
        String flag = equals < 0 ? word : word.substring(0, equals);
        Option option = command.option(flag);
        if (option == null) {
            throw new UsageException(unknown(command, flag), command);
        }
        arguments.add(option, new Value(equals < 0 ? valueOf(option, flag) : word.substring(equals + 1), flag));
    }

    private String valueOf(Option option, String flag) {
        if (option.isSwitch()) {
            boolean takesBit = option.valueLabel.equals(Option.BIT);
            if (takesBit && !words.isEmpty() && Value.isYesOrNo(words.element())) {
                return words.remove();
            }
            if (takesBit && flag.equals(option.shortName)) {
                throw new UsageException(option + " needs 0 or 1 after it", command);
            }
            return "1";
        }
        String value = next(flag, option.valueLabel);
        return option == Option.TARGET ? value + " " + next(flag, option.valueLabel) : value;
    }

    private String next(String flag, String what) {
        if (words.isEmpty() || command.option(words.element()) != null) {
            throw new UsageException(flag + " needs a value after it: " + what, command);
        }
        return words.remove();
    }

    private void requireFiles() {
        List<String> files = arguments.files;
        if (files.size() < command.requiredFiles) {
            List<String> missing = command.files().subList(files.size(), command.requiredFiles);
            throw new UsageException(
                    String.join(" and ", missing) + (missing.size() > 1 ? " are" : " is") + " missing", command);
        }
        if (files.size() > command.files().size()) {
            throw new UsageException("too many file names: '" + String.join("', '", files) + "'", command);
        }
        if (files.contains("")) {
            throw new UsageException("the name of " + command.files().get(files.indexOf("")) + " is empty", command);
        }
    }

    /** Says that a command has no such flag, and what may have been meant. */
    static String unknown(Command command, String flag) {
        String fault = command.word + " has no option " + flag;
        List<String> names = new ArrayList<>();
        for (Option option : command.options()) {
            names.add(option.longName);
        }
        if (flag.length() > 2 && !Character.isLetter(flag.charAt(2)) && command.option(flag.substring(0, 2)) != null) {
            return fault + "; did you mean " + flag.substring(0, 2) + " " + flag.substring(2) + "?";
        }
        for (Command other : Command.values()) {
            if (other.option(flag) != null) {
                return fault + "; it belongs to hinge " + other.word;
            }
        }
        return fault + Spelling.suggest(flag, names);
    }
}
