package org.hingesvm.internal.cli.args;

import java.util.List;
import java.util.Locale;

/** Finds the name that a mistyped word was meant to be. */
final class Spelling {
    private Spelling() {}

    /** The end of a message that offers the nearest name, or nothing if none is near. */
    static String suggest(String typed, List<String> names) {
        String word = bare(typed);
        String nearest = "";
        int least = (word.length() + 1) / 3 + 1;
        for (String name : names) {
            int edits = edits(word, bare(name));
            int distance = word.length() > 2 && bare(name).contains(word) ? Math.min(edits, 1) : edits;
            if (distance < least) {
                least = distance;
                nearest = name;
            }
        }
        return nearest.isEmpty() ? "" : "; did you mean " + nearest + "?";
    }

    private static String bare(String name) {
        return name.replace("-", "").replace("_", "").toLowerCase(Locale.ROOT);
    }

    /** Insertions, deletions, replacements and swaps of neighbours. */
    private static int edits(String from, String to) {
        int[][] cost = new int[from.length() + 1][to.length() + 1];
        for (int row = 0; row <= from.length(); row++) {
            for (int column = 0; column <= to.length(); column++) {
                if (row == 0 || column == 0) {
                    cost[row][column] = row + column;
                    continue;
                }
                int replace = cost[row - 1][column - 1] + (from.charAt(row - 1) == to.charAt(column - 1) ? 0 : 1);
                int best = Math.min(replace, 1 + Math.min(cost[row - 1][column], cost[row][column - 1]));
                boolean swapped = row > 1
                        && column > 1
                        && from.charAt(row - 1) == to.charAt(column - 2)
                        && from.charAt(row - 2) == to.charAt(column - 1);
                cost[row][column] = swapped ? Math.min(best, cost[row - 2][column - 2] + 1) : best;
            }
        }
        return cost[from.length()][to.length()];
    }
}
