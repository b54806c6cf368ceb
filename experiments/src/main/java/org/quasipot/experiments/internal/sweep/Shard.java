package org.quasipot.experiments.internal.sweep;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.internal.Typography;

/** Share {@code number} of {@code total}: every total-th value, so that costly stretches are spread over all shares. */
record Shard(int number, int total) {
    static final Shard WHOLE = new Shard(1, 1);

    private static final Pattern FORM = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

    static Shard parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (parts.matches()) {
            Shard shard = new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
            if (shard.number >= 1 && shard.number <= shard.total) {
                return shard;
            }
        }
        throw new InvalidInputException(
                "--shard takes K/M with K from 1 to M, such as 2/3, not " + Typography.quote(text));
    }

    List<Integer> indices(int count) {
        return IntStream.range(0, count)
                .filter(index -> index % total == number - 1)
                .boxed()
                .toList();
    }
}
