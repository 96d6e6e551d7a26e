package org.hingesvm.internal.cli.args;

import java.io.File;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.hingesvm.internal.io.text.NumberScanner;
import org.hingesvm.internal.io.text.Tokens;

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
            refuseFileAsValue();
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

    /** A file is often missing because an option without its value took it, as in {@code -c FILE}. */
    private void refuseFileAsValue() {
        for (Option option : command.options()) {
            for (Value value : arguments.all(option)) {
                if (option.takesNumbers()
                        && Double.isNaN(NumberScanner.parse(value.text().split(",", -1)[0]))) {
                    throw value.expected("a number");
                }
                if (!option.isSwitch() && !option.valueLabel.equals("FILE") && new File(value.text()).isFile()) {
                    throw value.refusal(
                            "expected " + option.valueLabel + ", but found the file " + Tokens.quote(value.text()));
                }
            }
        }
    }

    /** Says that a command has no such flag, and what may have been meant. */
    static String unknown(Command command, String flag) {
        String fault = command.word + " has no option " + flag;
        List<String> names = new ArrayList<>();
        for (Option option : command.options()) {
            names.add(option.longName);
        }
        // Such as -C, --C and -c4.
        String bare = flag.substring(flag.startsWith("--") ? 2 : 1);
        if (bare.length() == 1 || (bare.length() > 1 && !Character.isLetter(bare.charAt(1)))) {
            String letter = "-" + Character.toLowerCase(bare.charAt(0));
            if (command.option(letter) != null) {
                return fault + "; did you mean " + (letter + " " + bare.substring(1)).strip() + "?";
            }
        }
        List<String> owners = new ArrayList<>();
        for (Command other : Command.values()) {
            if (other.option(flag) != null) {
                owners.add("hinge " + other.word);
            }
        }
        if (!owners.isEmpty()) {
            return fault + "; it belongs to " + String.join(" or ", owners);
        }
        return fault + Spelling.suggest(flag, names);
    }
}
