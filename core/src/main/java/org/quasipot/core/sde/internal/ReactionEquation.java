package org.quasipot.core.sde.internal;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.internal.Excerpt;
import org.quasipot.core.internal.Spelling;
import org.quasipot.core.internal.Typography;

/**
 * The equation of a reaction, such as {@code s + i -> 2 i}.
 *
 * @param reactants how many of each species stand on the left
 * @param products how many stand on the right
 */
public record ReactionEquation(String text, List<Integer> reactants, List<Integer> products) {
    private static final Pattern ARROW = Pattern.compile("-{1,3}>|={1,2}>|[→⟶⇒➔➝➞]");
    private static final Pattern BOTH_WAYS = Pattern.compile("<[-=]{1,3}>|[⇌⇄⇋⇆↔⟷]");

    /** A count, a name, or both, perhaps with a sign of multiplication between them. */
    private static final Pattern TERM = Pattern.compile("\\s*+([\\d.]*+)\\s*+[*×·]?+\\s*+([^\\s*]*+)\\s*+");

    /** The empty set, and the letters and signs that are typed in its place. */
    private static final Set<String> NOTHING = Set.of("∅", "Ø", "ø", "⌀");

    /** No burst is this large, and sums of such counts stay far within an int. */
    private static final int MOST = 1_000_000;

    private static final String FORM = "Write it as in \"s + i -> 2 i\", with 0 for nothing";

    /** Reads an equation that is in no file. */
    public static ReactionEquation parse(String text, List<String> species, List<ReactionEquation> earlier) {
        return parse(text, species, earlier, index -> Excerpt.inText("the reaction", text, index));
    }

    /**
     * Reads an equation.
     *
     * @param earlier the network's other equations, none of which this may repeat
     * @param origin turns an index into the text to the place that a message shows
     * @throws InvalidInputException with the place of the fault
     */
    public static ReactionEquation parse(
            String text, List<String> species, List<ReactionEquation> earlier, IntFunction<Excerpt> origin) {
        String plain = Typography.plain(text);
        Matcher bothWays = BOTH_WAYS.matcher(plain);
        if (bothWays.find()) {
            throw origin.apply(bothWays.start())
                    .fault("a reaction goes one way. Give each direction a line, with its own rate");
        }
        Matcher arrow = ARROW.matcher(plain);
        if (!arrow.find()) {
            throw origin.apply(0).fault("this reaction has no arrow ->. " + FORM);
        }
        int left = arrow.start();
        int right = arrow.end();
        if (arrow.find()) {
            throw origin.apply(arrow.start()).fault("a reaction has one arrow. Give each step a line of its own");
        }
        ReactionEquation equation = new ReactionEquation(
                text.strip(),
                side(plain, 0, left, species, origin),
                side(plain, right, plain.length(), species, origin));
        if (equation.reactants.equals(equation.products)) {
            throw origin.apply(left).fault("this reaction changes nothing. Remove it");
        }
        for (ReactionEquation other : earlier) {
            if (other.reactants.equals(equation.reactants) && other.products.equals(equation.products)) {
                throw origin.apply(0)
                        .fault("the reaction " + Typography.quote(other.text)
                                + " is given twice. Give it once, and add the two rates");
            }
        }
        return equation;
    }

    private static List<Integer> side(
            String text, int from, int to, List<String> species, IntFunction<Excerpt> origin) {
        List<Integer> counts = new ArrayList<>(Collections.nCopies(species.size(), 0));
        if (text.substring(from, to).isBlank()) {
            return counts;
        }
        for (int start = from; start <= to; ) {
            int plus = text.indexOf('+', start);
            int end = plus < 0 || plus > to ? to : plus;
            Matcher term = TERM.matcher(text).region(start, end);
            if (!term.matches() || (term.group(1) + term.group(2)).isEmpty()) {
                throw origin.apply(start).fault("a species, or a count and a species, must stand here. " + FORM);
            }
            add(term, counts, species, origin);
            start = end + 1;
        }
        return counts;
    }

    private static void add(Matcher term, List<Integer> counts, List<String> species, IntFunction<Excerpt> origin) {
        String count = term.group(1);
        String name = term.group(2);
        int index = species.stream().map(ReactionEquation::canonical).toList().indexOf(canonical(name));
        if (index < 0 && (name.isEmpty() ? count.equals("0") : count.isEmpty() && NOTHING.contains(name))) {
            return;
        }
        if (name.isEmpty()) {
            throw origin.apply(term.start(1)).fault("a species must follow this count. " + FORM);
        }
        if (index < 0) {
            throw origin.apply(term.start(2))
                    .fault("unknown species " + Typography.quote(name) + ". "
                            + Spelling.advice(name, species, "species"));
        }
        long total = count.isEmpty() ? 1 : count.matches("\\d{1,9}") ? Long.parseLong(count) : Integer.MAX_VALUE;
        total += counts.get(index);
        if (total > MOST) {
            throw origin.apply(term.start(1)).fault("a count must be a whole number, and at most " + MOST);
        }
        counts.set(index, (int) total);
    }

    private static String canonical(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC);
    }

    /** Returns the products less the reactants. */
    public int[] change() {
        return IntStream.range(0, products.size())
                .map(i -> products.get(i) - reactants.get(i))
                .toArray();
    }
}
