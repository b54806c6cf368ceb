package org.quasipot.experiments.internal.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.notice.Notice;
import org.quasipot.experiments.internal.cli.MeshSize;
import org.quasipot.experiments.internal.compare.external.ExternalTable;

/** The errors of another program's table, taken as a solver's are: at every point to which it gives a value. */
final class ExternalScore {
    static final String NAME = "external";

    /** The share of the domain's side by which rounding may move a coordinate that is written to six digits. */
    private static final double ROUNDING = 1e-5;

    /** A typical ratio to the reference this far from 1 is more likely a convention than an error. */
    private static final double OTHER_SCALE = 0.25;

    private final ExternalTable table;
    private final StateSpace space;
    private final Reference reference;
    private final Score score;

    /** The reference's U at each point of the table: NaN where the point does not count. */
    private final double[] truth;

    ExternalScore(ExternalTable table, StateSpace space, Reference reference) {
        this.table = table;
        this.space = space;
        this.reference = reference;
        score = new Score(reference.surface());
        truth = new double[table.size()];
        Arrays.setAll(truth, k -> isInside(k) ? add(k, score) : Double.NaN);
        if (score.points() == 0) {
            throw new InvalidInputException("no point of " + table.name() + " lies " + scoredRegion()
                    + ". Check its columns and units, or change --domain or --stop");
        }
    }

    /** A point counts if it lies in the state space, up to the rounding of its coordinates. */
    private boolean isInside(int k) {
        double[] at = position(k);
        return IntStream.range(0, at.length)
                        .allMatch(i -> Math.abs((at[i] - space.low(i)) / space.width(i) - 0.5) <= 0.5 + ROUNDING)
                && space.wallsWithin(at, -ROUNDING).length == 0;
    }

    private double[] position(int k) {
        double[] at = Arrays.copyOf(new double[] {table.x(k), table.y(k)}, space.dimension());
        space.wrap(at);
        return at;
    }

    private double add(int k, Score sum) {
        double[] at = Arrays.copyOf(position(k), 2);
        return sum.add(at[0], at[1], table.u(k), table.ux(k), space.dimension() == 1 ? 0 : table.uy(k));
    }

    private String scoredRegion() {
        return reference.summary().isFinerRun() ? "in the region that the reference run covered" : "in the domain";
    }

    Measurement measurement() {
        Optional<MeshSize> size = space.dimension() == 1
                ? nodes(table::x, space.width(0), table.size()).map(n -> new MeshSize(n, n))
                : nodes(table::x, space.width(0), table.size() / 2)
                        .flatMap(nx -> nodes(table::y, space.width(1), table.size() / 2)
                                .map(ny -> new MeshSize(nx, ny)));
        return new Measurement(
                NAME, size, Double.NaN, score.norms(), score.points(), score.highest(), Measurement.Work.UNKNOWN);
    }

    /** Returns the nodes across the domain at the table's spacing, if a coordinate takes no more values than on a mesh. */
    private Optional<Integer> nodes(IntToDoubleFunction coordinate, double side, int mostValues) {
        double[] sorted = IntStream.range(0, table.size())
                .mapToDouble(coordinate)
                .sorted()
                .toArray();
        long gaps = IntStream.range(1, sorted.length)
                .filter(k -> sorted[k] - sorted[k - 1] > ROUNDING * side)
                .count();
        if (gaps == 0 || gaps >= mostValues) {
            return Optional.empty();
        }
        return Optional.of((int) Math.round(side * (double) gaps / (sorted[sorted.length - 1] - sorted[0])) + 1);
    }

    /** Says what was scored. If the table reaches above the level where the solvers stopped, adds a like-for-like error. */
    String describe(double level) {
        String text = table.name() + " is scored as '" + NAME + "' at " + score.points() + " points; " + table.missing()
                + " more have no value.";
        Score below = new Score(reference.surface());
        IntStream.range(0, truth.length).filter(k -> truth[k] <= level).forEach(k -> add(k, below));
        if (below.points() > 0 && below.norms().supU() < score.norms().supU()) {
            text += " Up to U = " + Numbers.digits(level, 3) + ", where the solvers stopped, its sup error is only "
                    + Numbers.digits(below.norms().supU(), 3) + ".";
        }
        return text;
    }

    List<Notice> notices() {
        List<Notice> notices = new ArrayList<>(table.notices());
        if (score.points() < table.size()) {
            notices.add(CompareNotice.POINTS_NOT_SCORED.warning(
                    table.size() - score.points(), table.name(), scoredRegion()));
        }
        double[] ratios = IntStream.range(0, truth.length)
                .filter(k -> truth[k] > 0)
                .mapToDouble(k -> table.u(k) / truth[k])
                .sorted()
                .toArray();
        double median = ratios.length == 0 ? 1 : ratios[ratios.length / 2];
        if (Math.abs(median - 1) > OTHER_SCALE) {
            notices.add(CompareNotice.OTHER_SCALE.warning(table.name(), Numbers.digits(median, 3)));
        }
        return notices;
    }
}
