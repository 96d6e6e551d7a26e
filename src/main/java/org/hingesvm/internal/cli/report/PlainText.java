package org.hingesvm.internal.cli.report;

/** Makes a name from the user's data fit to show on one line. */
public final class PlainText {
    private PlainText() {}

    /** The text with a blank for each control character. */
    public static String of(String text) {
        char[] symbols = text.toCharArray();
        for (int at = 0; at < symbols.length; at++) {
            symbols[at] = Character.isISOControl(symbols[at]) ? ' ' : symbols[at];
        }
        return new String(symbols);
    }
}
