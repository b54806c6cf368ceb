package org.quasipot.core.internal;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds the known word that a mistyped one was meant to be. */
public final class Spelling {
    /** Longer words are not compared, since the cost grows with the square of the length. */
    private static final int LONGEST = 64;

    private static final int MOST_LISTED = 16;

    private Spelling() {}

    /** Returns a sentence that suggests the nearest known word or, if none is near, lists the known {@code things}. */
    public static String advice(String word, Collection<String> known, String things) {
        if (known.isEmpty()) {
            return "There are no " + things;
        }
        String listed = known.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
        return suggestion(word, known)
                .orElse("The known " + things + " are " + listed + (known.size() > MOST_LISTED ? ", ..." : ""));
    }

    /** Returns "Did you mean ...?" if a known word differs only in case, or in at most half of the letters. */
    public static Optional<String> suggestion(String word, Collection<String> known) {
        Optional<String> nearest = Optional.empty();
        int least = word.length() > LONGEST ? 0 : word.length() / 2 + 1;
        for (String candidate : known) {
            if (Math.abs(candidate.length() - word.length()) < least) {
                int edits = edits(word.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
                if (edits < least) {
                    least = edits;
                    nearest = Optional.of(candidate);
                }
            }
        }
        return nearest.map(found -> "Did you mean " + Typography.quote(found) + "?");
    }

    /** Counts the insertions, deletions, replacements and swaps of neighbours that turn one word into another. */
    private static int edits(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
