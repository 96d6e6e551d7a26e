package org.hingesvm.internal.cli.report;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Translates the setters that the library's messages name into the command line's flags. */
public final class FlagNames {
    private static final List<Map.Entry<String, String>> CALLS = List.of(
            Map.entry("Svm.regressor()", "-s 3"),
            Map.entry("Svm.scale(true)", "--scale"),
            Map.entry("Tuner.tune", "hinge tune"),
            Map.entry("Svm.epsilon", "-p"),
            Map.entry("ReadOptions.header(true)", "--header yes"),
            Map.entry("ReadOptions.header(false)", "--header no"),
            Map.entry("ReadOptions.format(TABLE)", "--format table"));

    /** Each reading option has a flag of the same words: {@code labelColumn} is {@code --label-column}. */
    private static final Pattern READ_OPTION = Pattern.compile("ReadOptions\\.([a-z][A-Za-z]*)");

    private FlagNames() {}

    public static String translate(String message) {
        String translated = message;
        for (Map.Entry<String, String> call : CALLS) {
            translated = translated.replace(call.getKey(), call.getValue());
        }
        return READ_OPTION
                .matcher(translated)
                .replaceAll(setter ->
                        "--" + setter.group(1).replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT));
    }
}
