package org.quasipot.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * A number in the manual that is tied to a run's summary by the HTML comment right after it, which readers do not see:
 * {@code 0.1282<!-- saddles.0.U -->}. The summary's value must round to the digits shown. The comment may start with
 * a command, as in {@code escape: barrier}, if the run is not the latest on the page; and it may end in {@code within
 * 5%} or {@code at most}. A number followed by % is a hundredth of itself.
 *
 * @param command empty for the latest run
 * @param rule empty for rounding
 */
record ShownNumber(BigDecimal value, String command, String field, String rule) {
    private static final Pattern FORM = Pattern.compile("([-−]?\\d+(?:,\\d{3})*(?:\\.\\d+)?(?:e[-+]?\\d+)?)(%?)"
            + "<!-- (?:([a-z]+): )?([\\w.-]+)(?: (at most|within [\\d.]+%))? -->");

    /** Returns the tied numbers of a text. Every comment in it must be such a tie, so that a typo drops no check. */
    static List<ShownNumber> in(String text) {
        assertThat(FORM.matcher(text).replaceAll("")).doesNotContain("<!--");
        return FORM.matcher(text)
                .results()
                .map(tie -> new ShownNumber(
                        new BigDecimal(tie.group(1).replace(",", "").replace('−', '-'))
                                .scaleByPowerOfTen(tie.group(2).isEmpty() ? 0 : -2),
                        Objects.requireNonNullElse(tie.group(3), ""),
                        tie.group(4),
                        Objects.requireNonNullElse(tie.group(5), "")))
                .toList();
    }

    boolean agreesWith(double computed) {
        double shown = value.doubleValue();
        if (rule.equals("at most")) {
            return computed <= shown;
        }
        // The zeros that end a whole number, as in 3,260, only fill places.
        BigDecimal significant = value.scale() == 0 ? value.stripTrailingZeros() : value;
        double slack = rule.isEmpty()
                ? significant.ulp().doubleValue() / 2
                : Math.abs(shown) * Double.parseDouble(rule.replaceAll("[^\\d.]", "")) / 100;
        return Math.abs(computed - shown) <= slack;
    }
}
